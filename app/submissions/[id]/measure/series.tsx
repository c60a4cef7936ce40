import type { ReactNode } from "react";
import type { Rate } from "@/graders/stress/measure";

export interface Series {
  label: string;
  rates: Rate[];
  /** Whose code it is: 0 for the student's, 1 for the reference solution, and 2 for the starter. */
  program: number;
}

export const PROGRAMS = ["yours", "reference", "starter"];

export const millions = (rate: number): string => String(Number((rate / 1e6).toPrecision(3)));

/** Plot's name for each symbol, and its outline for the key. */
const SYMBOLS = [
  ["circle", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0"],
  ["square", "M-4-4h8v8h-8z"],
  ["triangle", "M0-6L5.2 3H-5.2z"],
  ["diamond", "M0-7L4 0L0 7L-4 0z"],
  ["cross", "M-5-1.7h3.3v-3.3h3.4v3.3h3.3v3.4h-3.3v3.3h-3.4v-3.3h-3.3z"],
] as const;
const DASHES = ["none", "7 4", "2 4"];
const COLOURS = 7;

interface Look {
  colour: string;
  symbol: (typeof SYMBOLS)[number];
  dashes: string | undefined;
}

/** Each line has a colour and a symbol of its own, and its dashes say whose code it is. So colour is never needed. */
export function lookOf({ program }: Series, index: number): Look {
  const symbol = SYMBOLS[index % SYMBOLS.length] as Look["symbol"];
  return { colour: `var(--series-${index % COLOURS})`, symbol, dashes: DASHES[program] };
}

/** A sample of a line, with its label. */
export function SeriesKey({ series, index }: { series: Series; index: number }): ReactNode {
  const { colour, symbol, dashes } = lookOf(series, index);
  return (
    <span className="series-key">
      <svg viewBox="-18 -8 36 16" width={36} height={16} aria-hidden>
        <path d="M-18 0H18" stroke={colour} strokeWidth={2} strokeDasharray={dashes} />
        <path d={symbol[1]} fill={colour} />
      </svg>
      {series.label}
    </span>
  );
}
