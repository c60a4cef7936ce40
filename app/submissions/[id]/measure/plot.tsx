import type { ReactNode } from "react";
import { counted } from "@/graders/report/wording";
import type { Rate } from "@/graders/stress/measure";

export interface Series {
  label: string;
  colour: number;
  rates: Rate[];
  isReference?: boolean;
}

export const millions = (rate: number): string => String(Number((rate / 1e6).toPrecision(3)));

const [LEFT, RIGHT, TOP, BOTTOM] = [50, 620, 24, 250];

/** Each line carries its number in the legend, so that colour is not needed to tell them apart. */
export function Plot({ series, counts, cores }: { series: Series[]; counts: number[]; cores: number }): ReactNode {
  const highest = Math.max(1, ...series.flatMap(({ rates }) => rates.map(({ most }) => most)));
  const unit = 10 ** Math.floor(Math.log10(highest / 2));
  const tick = unit * ([0.5, 1, 2, 5].find((factor) => highest / (unit * factor) <= 6) ?? 5);
  const ticks = Array.from({ length: Math.ceil(highest / tick) + 1 }, (_, index) => index * tick);
  const x = (threads: number): number => LEFT + ((RIGHT - LEFT) * (counts.indexOf(threads) + 0.5)) / counts.length;
  const y = (rate: number): number => BOTTOM - ((BOTTOM - TOP) * rate) / (ticks.at(-1) as number);
  const crowded = counts.find((count) => count > cores);
  const edge = crowded && x(crowded) - (RIGHT - LEFT) / counts.length / 2;
  return (
    <figure className="plot">
      <svg
        className="drawing"
        viewBox="0 0 640 280"
        role="img"
        aria-label="Throughput against the number of threads. The table below has its figures."
      >
        {edge && <rect x={edge} y={TOP} width={RIGHT - edge} height={BOTTOM - TOP} className="shade" />}
        {edge && (
          <text x={(edge + RIGHT) / 2} y={TOP - 8} className="small">
            more threads than the {counted(cores, "core")}
          </text>
        )}
        <text x={LEFT + 10} y={TOP - 10} className="small">
          million calls/s
        </text>
        {ticks.map((rate) => (
          <g key={rate}>
            <path d={`M${LEFT} ${y(rate)}H${RIGHT}`} className="rule" />
            <text x={LEFT - 20} y={y(rate) + 4}>
              {millions(rate)}
            </text>
          </g>
        ))}
        {counts.map((count) => (
          <text key={count} x={x(count)} y={BOTTOM + 20}>
            {counted(count, "thread")}
          </text>
        ))}
        {[...series.entries()].map(([index, { colour, rates, isReference }]) => (
          <g
            key={index}
            className={`series thread-${colour % 8}`}
            transform={`translate(${16 * (index - (series.length - 1) / 2)})`}
          >
            <polyline
              points={rates.map(({ threads, median }) => `${x(threads)},${y(median)}`).join(" ")}
              strokeDasharray={isReference ? "5 4" : undefined}
            />
            {rates.map(({ threads, median, least, most }) => (
              <g key={threads}>
                <path d={`M${x(threads) - 3} ${y(least)}h6m-3 0V${y(most)}m-3 0h6`} />
                <circle cx={x(threads)} cy={y(median)} r={7} className="box" />
                <text x={x(threads)} y={y(median) + 3.5} className="small">
                  {index + 1}
                </text>
              </g>
            ))}
          </g>
        ))}
      </svg>
      <figcaption className="inline">
        {[...series.entries()].map(([index, { label, colour }]) => (
          <span key={index} className={`chip thread-${colour % 8}`}>
            {index + 1}. {label}
          </span>
        ))}
      </figcaption>
    </figure>
  );
}
