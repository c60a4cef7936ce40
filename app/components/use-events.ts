import { useEffect, useEffectEvent } from "react";

/** Follows server-sent events across dropped connections and restarts, until `onState` returns true. */
export function useEvents<State>(url: string | undefined, onState: (state: State) => boolean): void {
  const isLast = useEffectEvent(onState);
  useEffect(() => {
    if (!url) return;
    let events: EventSource;
    let timer: ReturnType<typeof setTimeout>;
    const listen = (): void => {
      events = new EventSource(url);
      events.onmessage = ({ data }) => isLast(JSON.parse(data)) && events.close();
      // The browser never reconnects after an error status, which a starting server sends. So this reconnects by hand.
      events.onerror = () => {
        events.close();
        timer = setTimeout(listen, 1500);
      };
    };
    listen();
    return () => {
      clearTimeout(timer);
      events.close();
    };
  }, [url]);
}
