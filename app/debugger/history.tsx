// The debugger's panels about the run so far: its operations, why no order of them explains the results, and what was
// printed.
import type { ReactNode } from "react";
import type { Timeline } from "@/graders/authoring/question";
import type { Frame, Replay } from "@/graders/debugger/replay";
import { TimelineView } from "../components/question/timeline";

interface Props {
  replay: Replay;
  step: number;
}

export function Operations({ replay: { labels, frames }, step }: Props): ReactNode {
  const rows: Timeline["rows"] = labels.map((label) => ({ label, bars: [] }));
  for (const [index, { entries, failure }] of frames.slice(0, step + 1).entries()) {
    for (const { thread, role, text } of entries) {
      const bars = rows[thread]?.bars ?? [];
      if (role === "call") bars.push({ from: index - 1, to: step, label: text, style: "hollow" });
      const bar = bars.at(-1);
      if (role !== "return" || !bar) continue;
      const result = text.replace(/^returns ?/, "");
      Object.assign(bar, {
        to: index,
        label: bar.label + (result && ` → ${result}`),
        style: failure?.kind === "wrong-result" ? "alert" : "solid",
      });
    }
  }
  return (
    step > 0 && (
      <TimelineView
        timeline={{ kind: "timeline", title: "Operations over time. A dashed one is still running.", rows }}
      />
    )
  );
}

export function Orders({ orders: { tried, total, isCut } }: { orders: NonNullable<Frame["orders"]> }): ReactNode {
  return (
    tried.length > 0 && (
      <details open>
        <summary>Why no order explains it</summary>
        <p className="muted">Each call must seem to happen at one moment while it runs. Every such order breaks:</p>
        <ul>
          {[...tried.entries()].map(([index, { calls, objection }]) => (
            <li key={index}>
              {calls.length > 1 ? `After ${calls.slice(0, -1).join(", then ")}: ` : "If it goes first: "}
              <strong>
                {calls.at(-1)} {objection}.
              </strong>
            </li>
          ))}
          {total > tried.length && (
            <li className="muted">
              {isCut && "At least "}
              {total - tried.length} more break too.
            </li>
          )}
        </ul>
      </details>
    )
  );
}

export function Console({ replay: { labels, frames }, step }: Props): ReactNode {
  const printed = frames.slice(0, step + 1).flatMap(({ entries }) => entries.filter(({ role }) => role === "output"));
  return (
    printed.length > 0 && (
      <figure>
        <figcaption>Console</figcaption>
        {[...printed.entries()].map(([index, { thread, text }]) => (
          <div key={index}>
            <span className={`thread-chip thread-${thread}`}>{labels[thread]}</span> <code>{text}</code>
          </div>
        ))}
      </figure>
    )
  );
}
