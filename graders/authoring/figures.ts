import type { Timeline } from "./question";

type Bar = Timeline["rows"][number]["bars"][number];

/**
 * The bars of one row of a timeline, from time 0 to `end`. `lookAt` gives the label and style of each unit of time, or
 * `undefined` for a gap. Neighbouring units that look alike are joined into one bar.
 */
export function barsOf(end: number, lookAt: (time: number) => Pick<Bar, "label" | "style"> | undefined): Bar[] {
  const bars: Bar[] = [];
  for (let time = 0; time < end; time++) {
    const look = lookAt(time);
    if (!look) continue;
    const last = bars.at(-1);
    if (last?.to === time && last.label === look.label && last.style === look.style) last.to++;
    else bars.push({ from: time, to: time + 1, ...look });
  }
  return bars;
}

/** Writes a Markdown table, for a question's text or explanation. */
export function markdownTable(columns: string[], rows: (string | number)[][]): string {
  return [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
