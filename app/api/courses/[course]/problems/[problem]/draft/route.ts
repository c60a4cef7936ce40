import { z } from "zod";
import { bodyOf, type Context, respond } from "@/app/api/respond";
import { saveDraft } from "@/course/drafts";

const draft = z.object({ source: z.string(), revision: z.int32().nonnegative() });

export function PUT(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    return Response.json(await saveDraft(user, course, problem, await bodyOf(request, draft)));
  });
}
