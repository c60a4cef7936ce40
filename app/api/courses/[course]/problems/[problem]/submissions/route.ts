import { z } from "zod";
import { receive } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { submit } from "@/course/submissions/submit";

const submission = z.object({ source: z.string(), scored: z.boolean().default(true) });

export function POST(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  const arrival = receive(request, submission);
  return respond(request, async (user) => {
    const [{ course, problem }, [{ source, scored }, received]] = await Promise.all([params, arrival]);
    return Response.json({ id: await submit(user, course, problem, source, scored, received) }, { status: 201 });
  });
}
