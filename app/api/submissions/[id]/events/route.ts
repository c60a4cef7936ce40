import { eventStream } from "@/app/api/events";
import { type Context, respond } from "@/app/api/respond";
import { readSubmission, withPlace } from "@/course/submissions/read";

/** Each event is the whole submission as this user may see it. The stream ends when it is graded. */
export function GET(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) => {
    const { id } = await params;
    return eventStream(request, {
      topic: id,
      read: () => readSubmission(user, id),
      refresh: withPlace,
      isLast: ({ status }) => status === "graded",
    });
  });
}
