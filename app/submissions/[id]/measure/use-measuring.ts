import { useRouter } from "next/navigation";
import { useEffect, useRef, useState } from "react";
import { linesOf } from "@/app/components/read-lines";
import type { Progress } from "@/course/debugging/measurements";

interface Measuring {
  /** Undefined before the first measurement, and after one is cancelled. */
  progress: Progress | { is: "asking" } | undefined;
  start(size: number): Promise<void>;
  cancel(): void;
}

/** Asks for a measurement and follows it. Leaving the page cancels it. */
export function useMeasuring(id: string): Measuring {
  const router = useRouter();
  const [progress, setProgress] = useState<Measuring["progress"]>();
  const request = useRef<AbortController>(undefined);
  useEffect(() => () => request.current?.abort(), []);
  const start = async (size: number): Promise<void> => {
    request.current = new AbortController();
    const { signal } = request.current;
    setProgress({ is: "asking" });
    try {
      const response = await fetch(`/api/submissions/${id}/measurements`, {
        method: "POST",
        headers: { "content-type": "application/json", "x-racecourse-user": document.body.dataset.user ?? "" },
        body: JSON.stringify({ size, progress: true }),
        signal,
      });
      for await (const line of linesOf(response)) {
        const next: Progress = JSON.parse(line);
        setProgress(next);
        if (next.is === "done") router.refresh();
        if (next.is === "done" || next.is === "failed") return;
      }
      throw new TypeError("The stream ended early.");
    } catch (error) {
      if (signal.aborted) return;
      const isLost = error instanceof TypeError;
      setProgress({ is: "failed", error: isLost ? "The connection was lost. Try again." : (error as Error).message });
    }
  };
  const cancel = (): void => {
    request.current?.abort();
    setProgress(undefined);
  };
  return { progress, start, cancel };
}
