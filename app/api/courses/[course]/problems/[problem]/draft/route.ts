import { type Context, draftIn, respond } from "@/app/api/respond";
import { saveDraft } from "@/course/drafts";

export function PUT(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    return Response.json(await saveDraft(user, course, problem, await draftIn(request)));
  });
}
