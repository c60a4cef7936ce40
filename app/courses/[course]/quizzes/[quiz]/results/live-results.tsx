"use client";
import { type ReactNode, useState } from "react";
import { Bars } from "@/app/components/bars";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Prose } from "@/app/components/prose";
import { ScrollBox } from "@/app/components/scroll-box";
import { useEvents } from "@/app/components/use-events";
import type { SurveyResults, Tally } from "@/course/sittings/survey";
import { counted } from "@/graders/report/wording";

function Trend({ trend: { scale, means } }: { trend: NonNullable<Tally["trend"]> }): ReactNode {
  const points = means.map((one, index) => ({
    ...one,
    x: 30 + 56 * index,
    y: 100 - (80 * (one.mean - 1)) / (scale - 1),
  }));
  return (
    <ScrollBox label="Trend" className="newest-last">
      <svg
        className="trend"
        width={56 * points.length + 4}
        height={124}
        role="img"
        aria-label={`Mean by class: ${means.map(({ round, mean }) => `${round}, ${mean}`).join("; ")}`}
      >
        <polyline points={points.map(({ x, y }) => `${x},${y}`).join(" ")} />
        {points.map(({ round, mean, x, y }) => (
          <g key={round} transform={`translate(${x})`}>
            <circle cy={y} r={3} />
            <text y={y - 8}>{mean}</text>
            <text y={120}>{round.slice(5)}</text>
          </g>
        ))}
      </svg>
    </ScrollBox>
  );
}

export function LiveResults({ url, initial }: { url: string; initial: SurveyResults }): ReactNode {
  const [{ title, rounds, round, respondents, withheld, tallies }, setResults] = useState(initial);
  useEvents<SurveyResults>(url, (results) => {
    setResults(results);
    return false;
  });
  return (
    <main className="page">
      <Heading>{title}</Heading>
      {rounds.length > 1 && (
        <nav className="inline subtabs" aria-label="Classes">
          {rounds.map((own) => (
            <Link
              key={own}
              className="tab"
              href={{ query: { round: own } }}
              aria-current={own === round ? "page" : undefined}
            >
              {own || "Undated"}
            </Link>
          ))}
        </nav>
      )}
      <p role="status" className="muted">
        {counted(respondents, "student")} so far.{" "}
        {withheld > 0
          ? `Anonymous answers show three at a time, and ${withheld} more ${withheld === 1 ? "is" : "are"} waiting for that.`
          : "This page follows the answers as they arrive."}
      </p>
      {tallies.map(({ slug, text, answers, bars, trend, texts }) => {
        const mean = trend?.means.find((own) => own.round === round)?.mean;
        return (
          <section key={slug} className="panel" aria-label={slug}>
            <Prose text={text} />
            {trend && (
              <p className="muted">
                1 is "{trend.low}" and {trend.scale} is "{trend.high}".{" "}
                {mean !== undefined && <strong>The mean is {mean}.</strong>}
              </p>
            )}
            <div className={trend ? "halves" : undefined}>
              {bars && <Bars label="Answers" bars={bars} total={answers} />}
              {trend && trend.means.length > 1 && <Trend trend={trend} />}
            </div>
            {texts?.map(({ id, text: written, author }) => (
              <div key={id} className="message">
                <p>{written}</p>
                <span className="muted">{author}</span>
              </div>
            ))}
          </section>
        );
      })}
    </main>
  );
}
