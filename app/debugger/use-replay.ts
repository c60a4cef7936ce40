import { useRef, useState } from "react";
import type { Replay } from "@/graders/debugger/replay";
import { type Move, parseSchedule, scheduleText } from "@/graders/scenario/schedule";

/** Asks the server for the frames of a schedule, starting at move number `from`. */
export type FetchFrames = (schedule: string, from: number) => Promise<Replay>;

export interface Playback {
  replay: Replay;
  /** The index of the frame that is shown. */
  step: number;
}

export interface Controls extends Playback {
  go(to: (step: number) => number): void;
  /**
   * Makes a move from the frame that is shown. Later frames are dropped, unless the schedule had that move next anyway.
   */
  take?(move: Move): void;
  /** Returns to the schedule that the debugger opened with, at its last step. */
  restore(): void;
  error?: string;
}

export function useReplay(
  initial: Playback,
  fetchFrames?: FetchFrames,
  onChange?: (playback: Playback) => void,
): Controls {
  const [shown, setShown] = useState(initial);
  const [error, setError] = useState<string>();
  const latest = useRef(initial);
  // Keys can be pressed faster than the server answers, so each change waits for the one before it.
  const lastChange = useRef(Promise.resolve());
  const change = (next: (now: Playback) => Playback | Promise<Playback>): void => {
    lastChange.current = lastChange.current
      .then(async () => {
        latest.current = await next(latest.current);
        setShown(latest.current);
        setError(undefined);
        onChange?.(latest.current);
      })
      .catch(({ message }: Error) => setError(message));
  };
  const take = (move: Move): void =>
    change(async ({ replay, step }) => {
      const [here, moves] = [replay.frames[step], parseSchedule(replay.schedule)];
      if (!here?.threads[move.thread]?.options[move.choice] || !fetchFrames) return { replay, step };
      const planned = moves[here.move];
      const isPlanned =
        planned?.thread === move.thread &&
        planned.choice === move.choice &&
        replay.frames[step + 1]?.move === here.move + 1;
      if (isPlanned) return { replay, step: step + 1 };
      const next = await fetchFrames(scheduleText([...moves.slice(0, here.move), move]), here.move + 1);
      const frames = [...replay.frames.slice(0, step + 1), ...next.frames];
      return { replay: { ...next, frames }, step: frames.length - 1 };
    });
  const go: Controls["go"] = (to) =>
    change(({ replay, step }) => ({ replay, step: Math.max(0, Math.min(replay.frames.length - 1, to(step))) }));
  const restore = (): void => change(() => ({ replay: initial.replay, step: initial.replay.frames.length - 1 }));
  return { ...shown, go, restore, take: fetchFrames && take, error };
}
