"use client";
import { Gauge } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Checkbox, Select } from "@/app/components/fields";
import { Alert } from "@/app/components/form";
import { Table } from "@/app/components/lists";
import type { BenchmarkView } from "@/course/debugging/measurements";
import { counted } from "@/graders/report/wording";
import { Plot } from "./plot";
import { millions, PROGRAMS, type Series } from "./series";
import { useMeasuring } from "./use-measuring";

/** Says what a measurement is doing, or gives undefined if none is under way. */
function activityOf(progress: ReturnType<typeof useMeasuring>["progress"]): string | undefined {
  switch (progress?.is) {
    case "asking":
      return "Asking for a turn.";
    case "behind":
      return `Waiting for ${counted(progress.ahead, "other measurement")}. Keep this page open.`;
    case "after-grading":
      return "Waiting until no submission is being graded. It then starts by itself, so keep this page open.";
    case "running":
      return "Measuring, for about ten seconds.";
    default:
      return undefined;
  }
}

export function Panel({
  id,
  benchmark: { sizes, sizeName, isCorrect, measured },
}: {
  id: string;
  benchmark: BenchmarkView;
}): ReactNode {
  const [toggled, setToggled] = useState<string[]>([]);
  const [size, setSize] = useState(sizes[0] as number);
  const { progress, start, cancel } = useMeasuring(id);
  const activity = activityOf(progress);
  // This submission's measurements are shown by default, and those of other submissions only when they are ticked.
  const choices = measured.map((one) => {
    const key = `${one.submissionId} ${one.label}`;
    return { ...one, key, isShown: (one.submissionId === id) !== toggled.includes(key) };
  });
  const shown = choices.filter(({ isShown }) => isShown);
  const series = shown.flatMap((one) =>
    one.series.map(
      (rates, program): Series => ({
        label: choices.length > 1 ? `${one.label}: ${PROGRAMS[program]}` : (PROGRAMS[program] as string),
        rates,
        program,
      }),
    ),
  );
  const counts = [...new Set(series.flatMap(({ rates }) => rates.map(({ threads }) => threads)))].sort((a, b) => a - b);
  const [{ cores = 0, runs = 0 } = {}] = shown;
  return (
    <>
      {isCorrect ? (
        <div className="inline measuring">
          {sizes.length > 1 && (
            <Select
              label={`With ${sizeName}`}
              value={size}
              onChange={({ target }) => setSize(Number(target.value))}
              options={sizes.map((one): [string, string] => [String(one), String(one)])}
            />
          )}
          <button
            type="button"
            className="primary"
            aria-disabled={Boolean(activity)}
            onClick={() => activity ?? start(size)}
          >
            <Gauge /> Measure
          </button>
          {activity && (
            <button type="button" onClick={cancel}>
              Cancel
            </button>
          )}
          <span role="status">{activity}</span>
          <Alert>{progress?.is === "failed" ? progress.error : undefined}</Alert>
        </div>
      ) : (
        <p>Only code that passes its checks can be measured. Get it right first, and then make it fast.</p>
      )}
      {choices.length > 1 && (
        <fieldset className="inline across">
          <legend>Show</legend>
          {choices.map(({ key, label, submissionId, isShown }) => (
            <Checkbox
              key={key}
              label={submissionId === id ? label : `${label} (another submission)`}
              checked={isShown}
              onChange={() =>
                setToggled(toggled.includes(key) ? toggled.filter((own) => own !== key) : [...toggled, key])
              }
            />
          ))}
        </fieldset>
      )}
      {series.length > 0 && (
        <>
          <Plot series={series} counts={counts} cores={cores} />
          <p className="muted">
            Millions of calls a second: each point is the median of {runs} runs, and its bar goes from the slowest to
            the fastest. This machine has {counted(cores, "core")}, so more threads than that take turns. Where the
            ranges overlap, call it a draw.
          </p>
          <Table label="Throughput" heads={["Code", ...counts.map((count) => counted(count, "thread"))]}>
            {[...series.entries()].map(([index, { label, rates }]) => (
              <tr key={index}>
                <td>{label}</td>
                {counts.map((count) => {
                  const rate = rates.find(({ threads }) => threads === count);
                  return (
                    <td key={count}>
                      {rate && millions(rate.median)}{" "}
                      <span className="muted unbroken">
                        {rate && `${millions(rate.least)} to ${millions(rate.most)}`}
                      </span>
                    </td>
                  );
                })}
              </tr>
            ))}
          </Table>
        </>
      )}
    </>
  );
}
