import { draftIn } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { saveDraft } from "@/course/submissions/drafts";

export function PUT(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    return Response.json(await saveDraft(user, course, problem, await draftIn(request)));
  });
}
