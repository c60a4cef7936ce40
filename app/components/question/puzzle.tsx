import { type ReactNode, useEffect, useRef, useState } from "react";
import { Debugger } from "@/app/debugger/debugger";
import { MarkedListing } from "@/app/debugger/marked-listing";
import type { Frame, Replay } from "@/graders/debugger/replay";
import type { FindingKind } from "@/graders/report/report";
import { counted, GOALS } from "@/graders/report/wording";
import { Alert } from "../form";
import { send } from "../send";
import type { Control } from "./inputs";
import { Listing } from "./listing";
import { Win } from "./win";

export function Puzzle({
  view: { listing = "" },
  input: { goal, par },
  answer: [schedule = ""],
  onChange,
  replayUrl,
}: Control<"schedule">): ReactNode {
  const [loaded, setLoaded] = useState<{ replay: Replay; generation: number }>();
  const [error, setError] = useState<string>();
  /**
   * The schedule that the debugger shows. If the answer changes from outside, as when it is recovered after a reload,
   * it is replayed anew.
   */
  const shown = useRef<string>(undefined);
  useEffect(() => {
    if (!replayUrl || shown.current === schedule) return;
    shown.current = schedule;
    send<Replay>("POST", replayUrl, { schedule }).then(
      (replay) =>
        shown.current === schedule && setLoaded((last) => ({ replay, generation: (last?.generation ?? 0) + 1 })),
      ({ message }: Error) => setError(`${message} Reload to try again.`),
    );
  }, [replayUrl, schedule]);

  const task = (
    <p>
      <strong>Your goal:</strong> choose which thread runs next, until {GOALS[goal as FindingKind]}. Par is{" "}
      {counted(par, "step")}.
      {replayUrl && <span className="muted"> Press a thread's digit to run it, and ← to step back.</span>}
    </p>
  );
  const verdict = ({ failure, move, threads }: Frame): ReactNode => {
    if (failure?.kind === goal && move > 0)
      return (
        <Win steps={move} par={par}>
          <p>It counts once you hand it in.</p>
        </Win>
      );
    if (threads.every(({ options }) => options.length === 0))
      return <p>No thread can go on, and this is not the goal. Step back, and choose otherwise.</p>;
    return failure && <p>That is a bug too, but it is not yet the goal. Keep going.</p>;
  };
  if (!replayUrl || !loaded) {
    return (
      <>
        {task}
        <Listing code={listing} />
        <Alert>{error}</Alert>
      </>
    );
  }
  return (
    <>
      {task}
      <Debugger
        key={loaded.generation}
        initial={{ replay: loaded.replay, step: loaded.replay.frames.length - 1 }}
        fetchFrames={(next, from) => send<Replay>("POST", replayUrl, { schedule: next, from })}
        onChange={({ replay }) => {
          shown.current = replay.schedule;
          if (replay.schedule !== schedule) onChange?.([replay.schedule]);
        }}
        code={(markers, focus) => <MarkedListing source={listing} markers={markers} focus={focus} />}
        goal={goal}
        verdict={verdict}
      />
    </>
  );
}
