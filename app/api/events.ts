import { site } from "../../course/site";

/**
 * Server-sent events, each the whole of what `read` gives, whenever the site emits `topic`. A change that the reader
 * cannot see sends nothing: not even the timing of a hidden check may show.
 */
export async function eventStream<State>(
  topic: string,
  read: () => Promise<State>,
  isLast: (state: State) => boolean,
): Promise<Response> {
  // A refusal must come before the stream begins.
  await read();
  const { events } = site();
  let changed = (): void => {};
  let next = Promise.resolve();
  let sent = "";
  const stream = new ReadableStream({
    async pull(controller) {
      let state: State;
      do {
        await next;
        next = new Promise((resolve) => {
          changed = resolve;
          events.once(topic, changed);
        });
        state = await read();
      } while (JSON.stringify(state) === sent);
      sent = JSON.stringify(state);
      controller.enqueue(new TextEncoder().encode(`data: ${sent}\n\n`));
      if (!isLast(state)) return;
      events.off(topic, changed);
      controller.close();
    },
    cancel: () => void events.off(topic, changed),
  });
  return new Response(stream, { headers: { "content-type": "text/event-stream", "cache-control": "no-store" } });
}
