import { bodyOf, SCHEDULE } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { replayInPreview } from "@/course/authoring/preview";

/** The version is in the query, so that the body is the same as for a student's puzzle. */
export function POST(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    const version = new URL(request.url).searchParams.get("version") ?? "";
    const { schedule, from } = await bodyOf(request, SCHEDULE);
    return Response.json(await replayInPreview(user, course, problem, { version, schedule, from }));
  });
}
