import { z } from "zod";
import { bodyOf, type Context, respond, SCENARIO, SCHEDULE } from "@/app/api/respond";
import { replaySubmission } from "@/course/debugging/debugger";

export function POST(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) =>
    Response.json(
      await replaySubmission(user, (await params).id, await bodyOf(request, z.intersection(SCENARIO, SCHEDULE))),
    ),
  );
}
