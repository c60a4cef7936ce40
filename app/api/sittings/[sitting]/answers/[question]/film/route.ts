import { bodyOf, SCHEDULE } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { replayPuzzle } from "@/course/debugging/debugger";

export function POST(request: Request, { params }: Context<"sitting" | "question">): Promise<Response> {
  return respond(request, async (user) => {
    const [{ sitting, question }, { schedule, from }] = await Promise.all([params, bodyOf(request, SCHEDULE)]);
    return Response.json(await replayPuzzle(user, sitting, question, schedule, from));
  });
}
