import { type Context, respond } from "@/app/api/respond";
import { site } from "@/course/site";
import { readSubmission, type Submission } from "@/course/submissions/read";

/** Each event is the whole submission as this user may see it. The stream ends when it is graded. */
export function GET(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) => {
    const { id } = await params;
    await readSubmission(user, id);
    const { events } = site();
    let changed = (): void => {};
    let next = Promise.resolve();
    let sent = "";
    const stream = new ReadableStream({
      async pull(controller) {
        let submission: Submission;
        // A hidden check changes nothing that a student sees, and then not even an event may tell that it has ended.
        do {
          await next;
          next = new Promise((resolve) => {
            changed = resolve;
            events.once(id, changed);
          });
          submission = await readSubmission(user, id);
        } while (JSON.stringify(submission) === sent);
        sent = JSON.stringify(submission);
        controller.enqueue(new TextEncoder().encode(`data: ${sent}\n\n`));
        if (submission.status !== "graded") return;
        events.off(id, changed);
        controller.close();
      },
      cancel: () => void events.off(id, changed),
    });
    return new Response(stream, { headers: { "content-type": "text/event-stream", "cache-control": "no-store" } });
  });
}
