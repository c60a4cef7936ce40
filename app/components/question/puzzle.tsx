import { type ReactNode, useEffect, useRef, useState } from "react";
import { Debugger } from "@/app/debugger/debugger";
import { MarkedListing } from "@/app/debugger/marked-listing";
import type { Film, Frame } from "@/graders/debugger/film";
import type { FindingKind } from "@/graders/report/report";
import { counted, GOALS } from "@/graders/report/wording";
import { Alert } from "../form";
import { send } from "../send";
import type { Control } from "./inputs";
import { Listing } from "./listing";

export function Puzzle({
  view: { listing = "" },
  input: { goal, par },
  answer: [schedule = ""],
  onChange,
  filmUrl,
}: Control<"schedule">): ReactNode {
  const [loaded, setLoaded] = useState<{ film: Film; edition: number }>();
  const [error, setError] = useState<string>();
  /** The answer can also change from outside, as when one is recovered after a reload. */
  const shown = useRef<string>(undefined);
  useEffect(() => {
    if (!filmUrl || shown.current === schedule) return;
    shown.current = schedule;
    send<Film>("POST", filmUrl, { schedule }).then(
      (film) => shown.current === schedule && setLoaded((last) => ({ film, edition: (last?.edition ?? 0) + 1 })),
      ({ message }: Error) => setError(`${message} Reload to try again.`),
    );
  }, [filmUrl, schedule]);

  const task = (
    <p>
      <strong>Your goal:</strong> choose which thread runs next, until {GOALS[goal as FindingKind]}. Par is{" "}
      {counted(par, "step")}.
    </p>
  );
  const verdict = ({ failure, move, threads }: Frame): ReactNode => {
    if (failure?.kind === goal && move > 0)
      return (
        <p className="passed">
          Solved in {counted(move, "step")}
          {move <= par ? ", which is par" : `, and par is ${par}`}. It counts once you hand it in.
        </p>
      );
    if (threads.every(({ options }) => options.length === 0))
      return <p>No thread can go on, and this is not the goal. Step back, and choose otherwise.</p>;
    return failure && <p>That is a bug too, but it is not yet the goal. Keep going.</p>;
  };
  if (!filmUrl || !loaded) {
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
        key={loaded.edition}
        initial={{ film: loaded.film, step: loaded.film.frames.length - 1 }}
        advance={(next, from) => send<Film>("POST", filmUrl, { schedule: next, from })}
        onChange={({ film }) => {
          shown.current = film.schedule;
          if (film.schedule !== schedule) onChange?.([film.schedule]);
        }}
        code={(markers, focus) => <MarkedListing source={listing} markers={markers} focus={focus} />}
        verdict={verdict}
      />
    </>
  );
}
