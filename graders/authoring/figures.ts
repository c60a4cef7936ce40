import type { Timeline } from "./question";

type Bar = Timeline["rows"][number]["bars"][number];

/** A timeline's row from 0 to `end`, given the look of each unit of time. Neighbours that look alike are one bar. */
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

/** A table for a question's text or explanation. */
export function markdownTable(columns: string[], rows: (string | number)[][]): string {
  return [columns, columns.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`).join("\n");
}
