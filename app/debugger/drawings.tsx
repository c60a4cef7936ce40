// The debugger's diagrams: a ring buffer and the cycle of a deadlock. A linked list has a file of its own.
import { type ReactNode, useId } from "react";
import type { Drawing, ThreadState } from "@/graders/debugger/replay";
import { LinkedList } from "./linked-list";

/** Gives point number `place` of `count` points spaced round a circle, clockwise from the top. */
function onCircle(place: number, count: number, radius: number): { x: number; y: number } {
  const angle = (2 * Math.PI * place) / count;
  return { x: Math.round(radius * Math.sin(angle)), y: Math.round(-radius * Math.cos(angle)) };
}

function Ring({ ring: { name, slots, indices } }: { ring: Extract<Drawing, { kind: "ring" }> }): ReactNode {
  const radius = Math.max(48, 7 * slots.length);
  const [width, height] = [2 * radius + 300, 2 * radius + 116];
  const words = indices
    .map((index) => `${index.name} says the next ${index.role} is slot ${index.slot}`)
    .join(", and ");
  return (
    <figure>
      <figcaption>
        <code>{name}</code> as a ring
      </figcaption>
      <svg
        className="drawing"
        role="img"
        aria-label={`Slots hold ${slots.join(", ")}. ${words}.`}
        viewBox={`${-width / 2} ${-height / 2} ${width} ${height}`}
        width={width}
      >
        <circle r={radius} className="outline" />
        {[...slots.entries()].map(([slot, value]) => {
          const [at, out] = [onCircle(slot, slots.length, radius), onCircle(slot, slots.length, radius + 24)];
          const here = indices.filter((index) => index.slot === slot);
          const anchor = out.x > 8 ? "start" : out.x < -8 ? "end" : "middle";
          const top = out.y + (anchor === "middle" ? (out.y < 0 ? 8 - 13 * here.length : 8) : 10 - 6 * here.length);
          return (
            <g key={slot}>
              <circle cx={at.x} cy={at.y} r={18} className={here.length > 0 ? "box pointed" : "box"} />
              <text x={at.x} y={at.y - 5} className="small">
                {slot}
              </text>
              <text x={at.x} y={at.y + 9}>
                {value}
              </text>
              {here.map((index, line) => (
                <text key={index.role} x={out.x} y={top + 13 * line} style={{ textAnchor: anchor }}>
                  {index.role}: {index.name}
                </text>
              ))}
            </g>
          );
        })}
      </svg>
    </figure>
  );
}

export function Drawings({ drawings }: { drawings: Drawing[] }): ReactNode {
  return drawings.map((drawing) =>
    drawing.kind === "ring" ? (
      <Ring key={drawing.name} ring={drawing} />
    ) : (
      <LinkedList key={drawing.name} list={drawing} />
    ),
  );
}

function cycleIn(threads: ThreadState[]): number[] {
  for (const start of threads.keys()) {
    const path = [start];
    for (let next = threads[start]?.waits?.holder; next !== undefined; next = threads[next]?.waits?.holder) {
      if (path.includes(next)) return path.slice(path.indexOf(next));
      path.push(next);
    }
  }
  return [];
}

/** Threads and locks alternate round the circle: a thread waits for a lock, which the next thread holds. */
export function WaitCycle({ labels, threads }: { labels: string[]; threads: ThreadState[] }): ReactNode {
  const arrow = useId();
  const cycle = cycleIn(threads);
  if (cycle.length === 0) return undefined;
  const stops = cycle.flatMap((thread) => [
    { text: labels[thread], thread, edge: "waits for" },
    { text: threads[thread]?.waits?.on, thread: undefined, edge: "held by" },
  ]);
  const point = (place: number, radius = 80): { x: number; y: number } => {
    const { x, y } = onCircle(place, stops.length, radius);
    return { x: 1.8 * x, y };
  };
  const words = `${stops.map(({ text, edge }) => `${text} ${edge}`).join(" ")} ${stops[0]?.text}`;
  return (
    <figure>
      <figcaption>The wait-for cycle</figcaption>
      <svg className="drawing" role="img" aria-label={words} viewBox="-220 -104 440 208" width={440}>
        <marker id={arrow} viewBox="0 0 8 8" refX={7} refY={4} markerWidth={7} markerHeight={7} orient="auto">
          <path d="M0 0L8 4L0 8z" />
        </marker>
        {[...stops.entries()].map(([place, { text, thread, edge }]) => {
          const gap = stops.length / 14;
          const [at, from, to, label] = [
            point(place),
            point(place + gap),
            point(place + 1 - 0.6 * gap),
            point(place + 0.5, 56),
          ];
          const [start, end] = place % 2 === 0 ? [from, to] : [point(place + 0.6 * gap), point(place + 1 - gap)];
          return (
            <g key={place} className={thread === undefined ? undefined : `thread-${thread}`}>
              <path
                className="outline"
                d={`M${start.x} ${start.y}A144 80 0 0 1 ${end.x} ${end.y}`}
                markerEnd={`url(#${arrow})`}
              />
              <text x={label.x} y={label.y + 4} className="small">
                {edge}
              </text>
              <rect
                x={at.x - 52}
                y={at.y - 12}
                width={104}
                height={24}
                rx={thread === undefined ? 2 : 12}
                className="box"
              />
              <text x={at.x} y={at.y + 4}>
                {text}
              </text>
            </g>
          );
        })}
      </svg>
    </figure>
  );
}
