import type { ReactNode } from "react";
import type { Timeline } from "@/graders/authoring/question";
import { ScrollBox } from "../scroll-box";

const MAX_TICKS = 32;

/** A Gantt chart. Each bar also says in words when it begins and ends, for those who cannot see it. */
export function TimelineView({ timeline: { title, rows } }: { timeline: Timeline }): ReactNode {
  const times = rows.flatMap(({ bars }) => bars.flatMap(({ from, to }) => [from, to]));
  const [start, end] = [Math.min(0, ...times), Math.max(1, ...times)];
  const at = (time: number): string => `${(100 * (time - start)) / (end - start)}%`;
  // Labels of three digits need twice the room.
  const step = Math.ceil((end - start) / (end < 100 ? MAX_TICKS : MAX_TICKS / 2));
  const ticks = Array.from({ length: Math.floor((end - start) / step) + 1 }, (_, index) => start + index * step);
  return (
    <figure className="timeline">
      <figcaption className="muted">{title}</figcaption>
      <ScrollBox label={title}>
        <div className="timeline-rows" style={{ minWidth: 120 + 18 * ticks.length }}>
          {[...rows.entries()].map(([index, { label, bars }]) => (
            <div key={index} className={`timeline-row thread-${index % 8}`}>
              <span>{label}</span>
              <div className="track" style={{ backgroundSize: `${at(start + step)} 100%` }}>
                {[...bars.entries()].map(([position, { from, to, label: text, style = "solid" }]) => (
                  <span
                    key={position}
                    className={style}
                    style={{ left: at(from), width: at(start + to - from) }}
                    title={`${text ?? ""} ${from} to ${to}`}
                  >
                    {text}
                    <span className="screen-reader-only">
                      {style === "solid" ? "" : style === "hollow" ? " hollow" : " hatched"} from {from} to {to}.
                    </span>
                  </span>
                ))}
              </div>
            </div>
          ))}
          <div className="timeline-row" aria-hidden>
            <span />
            <div className="axis">
              {ticks.map((tick) => (
                <span key={tick} style={{ left: at(tick) }}>
                  {tick}
                </span>
              ))}
            </div>
          </div>
        </div>
      </ScrollBox>
    </figure>
  );
}
