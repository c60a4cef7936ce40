import { type Context, respond } from "@/app/api/respond";
import { verifyWorkspace } from "@/course/authoring/verification";

/** Each line is one trial as JSON. Closing the stream stops the verification. */
export function POST(request: Request, { params }: Context<"course" | "problem">): Promise<Response> {
  return respond(request, async (user) => {
    const { course, problem } = await params;
    const trials = await verifyWorkspace(user, course, problem);
    const stream = new ReadableStream({
      async pull(controller) {
        const { done, value } = await trials.next();
        if (done) controller.close();
        else controller.enqueue(new TextEncoder().encode(`${JSON.stringify(value)}\n`));
      },
      cancel: () => void trials.return(undefined),
    });
    return new Response(stream, { headers: { "content-type": "application/x-ndjson", "cache-control": "no-store" } });
  });
}
