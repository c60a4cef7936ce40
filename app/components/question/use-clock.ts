import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import type { Clock } from "@/course/sittings/read";

const ASK_MS = 10_000;

/**
 * Gives the seconds left in a sitting, if it has a limit. It polls the server, which keeps the real time, so that extra
 * time or a laptop's sleep is noticed. The page is refreshed only after the server has answered, because refreshing
 * while offline would lose the page.
 */
export function useClock(url: string | undefined, initial: Clock): number | undefined {
  const router = useRouter();
  const [remaining, setRemaining] = useState(initial.remainingMs);
  const { questions, remainingMs } = initial;
  useEffect(() => {
    if (!url) return;
    let [end, asked] = [remainingMs === undefined ? undefined : Date.now() + remainingMs, 0];
    const tick = async (): Promise<void> => {
      if (end !== undefined) setRemaining(Math.max(0, end - Date.now()));
      if (Math.abs(Date.now() - asked) < (end !== undefined && end < Date.now() ? 1000 : ASK_MS)) return;
      asked = Date.now();
      const clock: Clock | undefined = await fetch(url)
        .then((response) => (response.ok ? response.json() : undefined))
        .catch(() => undefined);
      if (!clock) return;
      end = clock.remainingMs === undefined ? undefined : asked + clock.remainingMs;
      setRemaining(clock.remainingMs);
      if (clock.isFinished || clock.questions !== questions) router.refresh();
    };
    void tick();
    const timer = setInterval(tick, 250);
    return () => clearInterval(timer);
  }, [url, questions, remainingMs, router]);
  return remaining === undefined ? undefined : Math.ceil(remaining / 1000);
}
