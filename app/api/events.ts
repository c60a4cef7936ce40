import { siteEvents } from "@/course/runtime/events";

const TICK_MS = 2000;
/** After this many silent ticks a keep-alive comment is sent, because a proxy closes a response that stays silent. */
const SILENT_TICKS = 7;

/** All streams tick together, since waking the process for each would cost more than their updates do. */
const tickers = new Set<() => void>();
setInterval(() => {
  for (const tick of tickers) tick();
}, TICK_MS).unref();

interface Source<State> {
  /** The topic that the site announces when the state changes. */
  topic: string;
  read(): Promise<State>;
  /**
   * A cheap update that is tried on every tick. If it gives undefined, `read` is called. Without it, `read` is called
   * after a long silence. One or the other is needed because an announcement is lost if its process dies.
   */
  refresh?(state: State): Promise<State | undefined>;
  isLast?(state: State): boolean;
}

/**
 * Streams server-sent events, each of which holds the whole state. A change that the reader may not see sends no event,
 * so not even the timing of a hidden check is revealed.
 */
export async function eventStream<State>({ signal }: Request, source: Source<State>): Promise<Response> {
  const events = siteEvents();
  let [isStale, isOver, ticks, sent, wake] = [false, false, 0, "", (): void => {}];
  const changed = (): void => {
    isStale = true;
    wake();
  };
  const tick = (): void => {
    ticks++;
    wake();
  };
  const end = (): void => {
    isOver = true;
    tickers.delete(tick);
    events.off(source.topic, changed);
    wake();
  };
  const failed = (error: unknown): never => {
    end();
    throw error;
  };
  tickers.add(tick);
  events.on(source.topic, changed);
  signal.addEventListener("abort", end);
  if (signal.aborted) end();
  // The first read comes before the stream begins, so that a refusal can still set the response's status.
  let state = await source.read().catch(failed);

  async function update(): Promise<State> {
    const refreshed = isStale ? undefined : await (source.refresh ? source.refresh(state) : state);
    if (refreshed) return refreshed;
    isStale = false;
    return source.read();
  }

  async function* messages(): AsyncGenerator<string> {
    for (let text = JSON.stringify(state); !isOver; ) {
      if (text !== sent) {
        [sent, ticks] = [text, 0];
        yield `data: ${sent}\n\n`;
        if (source.isLast?.(state)) return end();
      } else if (ticks >= SILENT_TICKS) {
        ticks = 0;
        isStale ||= !source.refresh;
        yield ":\n\n";
      }
      if (!isStale) await new Promise<void>((resolve) => (wake = resolve));
      if (isOver) return;
      const next = await update().catch(failed);
      if (next !== state) [state, text] = [next, JSON.stringify(next)];
    }
  }

  const pending = messages();
  const stream = new ReadableStream({
    async pull(controller) {
      // An error just ends the stream. The browser then reconnects, and the first read reports the error.
      const { value } = await pending.next().catch(() => ({ value: undefined }));
      if (value) controller.enqueue(new TextEncoder().encode(value));
      else controller.close();
    },
    cancel: end,
  });
  const headers = { "content-type": "text/event-stream", "cache-control": "no-store", "x-accel-buffering": "no" };
  return new Response(stream, { headers });
}
