import { z } from "zod";
import { bodyOf, type Context, respond } from "@/app/api/respond";
import { submit } from "@/course/submissions/submit";

const submission = z.object({ source: z.string(), scored: z.boolean().default(true) });

export function POST(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    const { source, scored } = await bodyOf(request, submission);
    return Response.json({ id: await submit(user, course, problem, source, scored) }, { status: 201 });
  });
}
