import { draftIn } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { saveWorkspace } from "@/course/authoring/workspaces";

export function PUT(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    return Response.json(await saveWorkspace(user, course, problem, await draftIn(request)));
  });
}
