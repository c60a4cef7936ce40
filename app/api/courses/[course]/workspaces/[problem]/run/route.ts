import { z } from "zod";
import { bodyOf } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { runInPreview } from "@/course/authoring/preview";

const BODY = z.object({ source: z.string(), scored: z.boolean().default(true) });

export function POST(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    return Response.json(await runInPreview(user, course, problem, await bodyOf(request, BODY)));
  });
}
