"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Checkbox, Select } from "@/app/components/fields";
import { Form, type Outcome } from "@/app/components/form";
import { Table } from "@/app/components/lists";
import { send } from "@/app/components/send";
import type { BenchmarkView } from "@/course/debugging/measurements";
import { counted } from "@/graders/report/wording";
import { millions, Plot, type Series } from "./plot";

const TIMEOUT_MS = 90_000;

export function Panel({
  id,
  benchmark: { sizes, sizeName, isCorrect, measured },
}: {
  id: string;
  benchmark: BenchmarkView;
}): ReactNode {
  const router = useRouter();
  const [toggled, setToggled] = useState<string[]>([]);
  const measure = (data: FormData): Promise<Outcome> =>
    send("POST", `/api/submissions/${id}/measurements`, { size: Number(data.get("size")) }, TIMEOUT_MS).then(
      () => {
        router.refresh();
        return {};
      },
      ({ message }: Error) => ({ error: message }),
    );
  // This submission's measurements are shown by default, and those of other submissions only when they are ticked.
  const choices = measured.map((one) => {
    const key = `${one.submissionId} ${one.label}`;
    return { ...one, key, isShown: (one.submissionId === id) !== toggled.includes(key) };
  });
  const shown = choices.filter(({ isShown }) => isShown);
  const series = shown.flatMap(({ label, series: [own = [], reference = []] }, colour): Series[] => [
    { label: `${label}: yours`, colour, rates: own },
    { label: `${label}: reference`, colour, rates: reference, isReference: true },
  ]);
  const counts = [...new Set(series.flatMap(({ rates }) => rates.map(({ threads }) => threads)))].sort((a, b) => a - b);
  const [{ cores = 0, runs = 0 } = {}] = shown;
  return (
    <>
      {isCorrect ? (
        <Form inline action={measure} button="Measure" busy="Measuring, for about ten seconds">
          {sizes.length > 1 ? (
            <Select
              label={`With ${sizeName}`}
              name="size"
              options={sizes.map((size): [string, string] => [String(size), String(size)])}
            />
          ) : (
            <input type="hidden" name="size" value={sizes[0]} />
          )}
        </Form>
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
            Millions of calls a second: the median of {runs} runs, from the slowest to the fastest. This machine has{" "}
            {counted(cores, "core")}, so more threads than that take turns. Where the ranges overlap, call it a draw.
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
