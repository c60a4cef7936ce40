import { z } from "zod";
import { bodyOf, SCENARIO, SCHEDULE } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { replaySubmission } from "@/course/debugging/debugger";

export function POST(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) =>
    Response.json(
      await replaySubmission(user, (await params).id, await bodyOf(request, z.intersection(SCENARIO, SCHEDULE))),
    ),
  );
}
