import { z } from "zod";
import { bodyOf, type Context, respond, SCENARIO, SCHEDULE } from "@/app/api/respond";
import { filmSubmission } from "@/course/debugging/debugger";

export function POST(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) =>
    Response.json(
      await filmSubmission(user, (await params).id, await bodyOf(request, z.intersection(SCENARIO, SCHEDULE))),
    ),
  );
}
