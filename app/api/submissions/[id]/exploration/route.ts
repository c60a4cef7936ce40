import { bodyOf, SCENARIO } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { exploreSubmission } from "@/course/debugging/debugger";

export function POST(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) =>
    Response.json(await exploreSubmission(user, (await params).id, await bodyOf(request, SCENARIO))),
  );
}
