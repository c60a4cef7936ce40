import { z } from "zod";
import { bodyOf } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { answerInPreview } from "@/course/authoring/preview";

const BODY = z.object({ version: z.string(), seed: z.int32().nonnegative(), answer: z.array(z.string().max(30_000)) });

export function POST(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    return Response.json(await answerInPreview(user, course, problem, await bodyOf(request, BODY)));
  });
}
