"use client";
import type { KeyboardEvent, ReactNode } from "react";
import type { Frame, Replay } from "@/graders/debugger/replay";
import { FINDING_TITLES } from "@/graders/report/wording";
import { useKeys } from "../components/use-keys";
import { Drawings, WaitCycle } from "./drawings";
import { Console, Operations, Orders } from "./history";
import { Memory } from "./memory";
import { Threads } from "./threads";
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
  /** Whether the debugger's keys work on the whole page, and not only while it has the focus. */
  isAlone?: boolean;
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
      <span className={`chip thread-${first.thread}`}>{labels[first.thread]}</span> <code>{parts.join("; ")}</code>
    </>
  );
}

export function Debugger({ initial, fetchFrames, onChange, code, isAlone, verdict }: Props): ReactNode {
  const { replay, step, go, take, error } = useReplay(initial, fetchFrames, onChange);
  const { frames, labels } = replay;
  const [frame, last] = [frames[step] as Frame, frames.length - 1];
  const keys: Record<string, () => void> = {
    ArrowLeft: () => go((now) => now - 1),
    ArrowRight: () => go((now) => now + 1),
    Home: () => go(() => 0),
    End: () => go(() => Number.POSITIVE_INFINITY),
    ...Object.fromEntries(take ? labels.map((_, thread) => [thread, () => take({ thread, choice: 0 })]) : []),
  };
  useKeys(isAlone ? keys : {});
  const onKeyDown = (event: KeyboardEvent): void => {
    if (isAlone || !keys[event.key] || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]?.();
  };
  const markers = frame.threads.flatMap(({ line, status }, thread) =>
    line && status !== "early" ? { thread, line, label: labels[thread] as string } : [],
  );
  const focus =
    frame.threads[frame.entries.at(-1)?.thread ?? 0]?.line ?? frame.entries.findLast(({ line }) => line)?.line;
  const { failure } = frame;
  return (
    // biome-ignore lint/a11y/noStaticElementInteractions: the keys are short cuts for the buttons inside
    <div className="debugger" onKeyDown={onKeyDown}>
      <div className="source">{code(markers, focus)}</div>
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
            {failure && (
              <p>
                <strong className="failed">{FINDING_TITLES[failure.kind]}:</strong> {failure.message}
              </p>
            )}
            {step === last && verdict?.(frame)}
          </div>
          {error && (
            <p role="alert" className="failed">
              {error}
            </p>
          )}
        </div>
        <Threads labels={labels} threads={frame.threads} take={take} />
        <WaitCycle labels={labels} threads={frame.threads} />
        <Drawings drawings={frame.drawings} />
        <Memory labels={labels} frames={frames} step={step} />
        <Operations replay={replay} step={step} />
        {frame.orders && <Orders orders={frame.orders} />}
        <Console replay={replay} step={step} />
      </div>
    </div>
  );
}
