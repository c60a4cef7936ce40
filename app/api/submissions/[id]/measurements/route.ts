import { z } from "zod";
import { bodyOf } from "@/app/api/request-body";
import { type Context, respond } from "@/app/api/respond";
import { refusalIn } from "@/course/database/outage";
import { type Measure, type Progress, prepareMeasurement } from "@/course/debugging/measurements";
import { log } from "@/course/runtime/log";

const BODY = z.object({ size: z.int(), progress: z.boolean().optional() });
/** A proxy closes a response that stays silent, so a line that has not changed is repeated this often. */
const REPEAT_MS = 10_000;

/** Each line is a `Progress` as JSON. Closing the stream cancels the measurement. */
function progressOf(measure: Measure): Response {
  const closed = new AbortController();
  const stream = new ReadableStream({
    start(controller) {
      let [last, sentAt] = ["", 0];
      const write = (progress: Progress): void => {
        const line = `${JSON.stringify(progress)}\n`;
        if (closed.signal.aborted || (line === last && Date.now() < sentAt + REPEAT_MS)) return;
        [last, sentAt] = [line, Date.now()];
        controller.enqueue(new TextEncoder().encode(line));
      };
      const failed = (error: unknown): void => {
        const refusal = refusalIn(error);
        if (!refusal) log.error({ cause: String(error) }, "A measurement failed.");
        write({ is: "failed", error: refusal?.message ?? "The server could not do that. Try again." });
      };
      void measure({ signal: closed.signal, onTurn: write })
        .then(() => write({ is: "done" }), failed)
        .then(() => closed.signal.aborted || controller.close());
    },
    cancel: () => closed.abort(),
  });
  const headers = { "content-type": "application/x-ndjson", "cache-control": "no-store", "x-accel-buffering": "no" };
  return new Response(stream, { headers });
}

export function POST(request: Request, { params }: Context<"id">): Promise<Response> {
  return respond(request, async (user) => {
    const { size, progress } = await bodyOf(request, BODY);
    const measure = await prepareMeasurement(user, (await params).id, size);
    if (progress) return progressOf(measure);
    await measure({ signal: request.signal });
    return Response.json({});
  });
}
