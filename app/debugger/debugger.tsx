"use client";
import type { ReactNode } from "react";
import type { Frame, Replay } from "@/graders/debugger/replay";
import { FINDING_TITLES } from "@/graders/report/wording";
import { aliasedFrame } from "./aliased-frame";
import { Drawings, WaitCycle } from "./drawings";
import { Explanation } from "./explanation";
import { Console, Operations, Orders } from "./history";
import { Memory } from "./memory";
import { Threads } from "./threads";
import { useDebuggerKeys } from "./use-debugger-keys";
import { type FetchFrames, type Playback, useReplay } from "./use-replay";

/** A thread's place in the source. */
interface Marker {
  thread: number;
  label: string;
  line: number;
}

export interface MarkedSource {
  source: string;
  markers: Marker[];
  focus: number | undefined;
}

interface Props {
  initial: Playback;
  fetchFrames?: FetchFrames;
  onChange?: (playback: Playback) => void;
  /** Shows the source. `focus` is the line to keep in view. */
  code: (markers: Marker[], focus: number | undefined) => ReactNode;
  /**
   * In a puzzle, the kind of failure that wins. Without it the debugger is a page of its own, which opens with an
   * explanation of how its schedule ends.
   */
  goal?: string;
  /** What the grader found with the first schedule. Some failures show in no frame. */
  finding?: Frame["failure"];
  /** Renders a conclusion, which is shown at the last frame. */
  verdict?: (frame: Frame) => ReactNode;
}

function Narration({ replay: { labels }, frame: { entries } }: { replay: Replay; frame: Frame }): ReactNode {
  const [first] = entries;
  if (!first) return "Nothing has run yet.";
  const parts = entries.map(
    ({ role, line, text }) =>
      `${role === "call" ? "calls " : role === "output" ? "prints " : ""}${line && role === "step" ? `line ${line}: ` : ""}${text}`,
  );
  return (
    <>
      <span className={`thread-chip thread-${first.thread}`}>{labels[first.thread]}</span>{" "}
      <code>{parts.join("; ")}</code>
    </>
  );
}

export function Debugger({ initial, fetchFrames, onChange, code, goal, finding, verdict }: Props): ReactNode {
  const { replay, step, go, take, restore, error } = useReplay(initial, fetchFrames, onChange);
  const { frames, labels } = replay;
  const [frame, last] = [aliasedFrame(frames[step] as Frame, replay.aliases), frames.length - 1];
  const keys: Record<string, () => void> = {
    ArrowLeft: () => go((now) => now - 1),
    ArrowRight: () => go((now) => now + 1),
    Home: () => go(() => 0),
    End: () => go(() => Number.POSITIVE_INFINITY),
    ...Object.fromEntries(take ? labels.map((_, thread) => [thread, () => take({ thread, choice: 0 })]) : []),
  };
  const element = useDebuggerKeys(keys, !goal);
  const markers = frame.threads.flatMap(({ line, status }, thread) =>
    line && status !== "early" ? { thread, line, label: labels[thread] as string } : [],
  );
  const focus =
    frame.threads[frame.entries.at(-1)?.thread ?? 0]?.line ?? frame.entries.findLast(({ line }) => line)?.line;
  const { failure } = frame;
  const isOriginal = replay.schedule === initial.replay.schedule;
  const isLeft = !isOriginal && !frames[last]?.failure;
  const final = (isLeft ? initial.replay : replay).frames.at(-1) as Frame;
  const ending = goal ? undefined : aliasedFrame({ ...final, failure: final.failure ?? finding }, replay.aliases);
  const isAtEnding = step === last && !isLeft && Boolean(ending?.failure);
  return (
    <div className="debugger" ref={element}>
      <div className="source">
        {ending?.failure && (
          <Explanation
            failure={ending.failure}
            orders={ending.orders}
            isLeft={isLeft}
            isAtFailure={isAtEnding}
            onShow={isLeft ? restore : () => go(() => last)}
          />
        )}
        {code(markers, focus)}
      </div>
      <div className="inspector">
        <div className="playback">
          <div className="inline">
            <button type="button" aria-disabled={step === 0} onClick={keys.ArrowLeft}>
              Back <kbd>←</kbd>
            </button>
            <button type="button" aria-disabled={step === last} onClick={keys.ArrowRight}>
              Forward <kbd>→</kbd>
            </button>
            <input
              type="range"
              aria-label="Step"
              min={0}
              max={last}
              value={step}
              onChange={({ target: { valueAsNumber } }) => go(() => valueAsNumber)}
            />
            <span className="figure">
              Step {frame.move} of {frames[last]?.move}
            </span>
          </div>
          <div role="status">
            <p>
              <Narration replay={replay} frame={frame} />
            </p>
            {step === last && !isAtEnding && verdict?.(frame)}
            {isAtEnding && ending?.failure && (
              <p>
                <strong className="failed">{FINDING_TITLES[ending.failure.kind]}:</strong>{" "}
                <span aria-hidden>this is the step.</span>
                <span className="screen-reader-only">{ending.failure.message}</span>
              </p>
            )}
            {failure && !isAtEnding && (
              <p>
                <strong className={failure.kind === goal ? undefined : "failed"}>
                  {failure.kind === goal ? "The bug" : FINDING_TITLES[failure.kind]}:
                </strong>{" "}
                {failure.message}
              </p>
            )}
          </div>
          {error && (
            <p role="alert" className="failed">
              {error}
            </p>
          )}
        </div>
        <WaitCycle labels={labels} threads={frame.threads} />
        <Threads labels={labels} threads={frame.threads} take={take} />
        {frame.orders && !isAtEnding && <Orders orders={frame.orders} />}
        <Drawings drawings={frame.drawings} />
        <Operations replay={replay} step={step} />
        <Memory replay={replay} step={step} />
        <Console replay={replay} step={step} />
      </div>
    </div>
  );
}
