import { z } from "zod";
import { bodyOf } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { measureSubmission } from "@/course/debugging/measurements";

export function POST(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) => {
    await measureSubmission(user, (await params).id, (await bodyOf(request, z.object({ size: z.int() }))).size);
    return Response.json({});
  });
}
