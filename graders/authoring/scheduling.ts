// Turns a simulated schedule of jobs (see `jobs.ts`) into a question about their turnaround and response times.
import { barsOf, markdownTable } from "./figures";
import type { Job, Run } from "./jobs";
import type { Blank, Question, Timeline } from "./question";

/** A quantity that a question can ask for. `of` computes it, and `working` gives the sum that leads to it. */
interface Measure {
  column: string;
  definition: string;
  hasMean: boolean;
  of(run: Run, runs: Run[]): number;
  working(run: Run): string;
}

const MEASURES = {
  order: {
    column: "Order",
    definition: "**Order** is 1 for the job that finishes first, 2 for the next, and so on.",
    hasMean: false,
    of: ({ finish }, runs) => runs.filter((other) => other.finish <= finish).length,
    working: () => "",
  },
  turnaround: {
    column: "Turnaround (ms)",
    definition: "**Turnaround** is the time from a job's arrival until it finishes.",
    hasMean: true,
    of: ({ arrival, finish }) => finish - arrival,
    working: ({ arrival, finish }) => `${finish} − ${arrival} = `,
  },
  response: {
    column: "Response (ms)",
    definition: "**Response** is the time from a job's arrival until it first runs.",
    hasMean: true,
    of: ({ arrival, start }) => start - arrival,
    working: ({ arrival, start }) => `${start} − ${arrival} = `,
  },
} satisfies Record<string, Measure>;

interface Exercise<Own extends Job> {
  /** The policy's name, in words that complete "One processor runs these jobs under ...". */
  policy: string;
  /** Every rule that the schedule depends on, including how ties are broken. The question lists them. */
  rules: string[];
  /** The schedule, as `runJobs` returns it. */
  runs: Run<Own>[];
  /** Further columns for the table of jobs, such as a priority. Each key is a column's heading. */
  given?: Record<string, (job: Own) => number>;
  /** The quantities that the student must work out for each job. */
  ask: (keyof typeof MEASURES)[];
  /** How to work the schedule out. It opens the explanation. */
  method: string;
  /** The label that the Gantt chart puts on a millisecond in which the job runs. */
  labelAt?(run: Run<Own>, time: number): string;
}

function ganttChart<Own extends Job>({ runs, labelAt }: Exercise<Own>): Timeline {
  const rows = runs.map((run) => ({
    label: run.name,
    bars: barsOf(run.finish, (time) => {
      if (time < run.arrival) return undefined;
      return run.ran.includes(time) ? { style: "solid", label: labelAt?.(run, time) } : { style: "hollow" };
    }),
  }));
  return { kind: "timeline", title: "The schedule, in ms. A hollow bar is a job that waits.", rows };
}

/** Makes a question that asks for a table of each job's times and their means. Its explanation has a Gantt chart. */
export function schedulingQuestion<Own extends Job>(exercise: Exercise<Own>): Question {
  const { policy, rules, runs, given = {}, ask, method } = exercise;
  const measures = ask.map((name): Measure => MEASURES[name]);
  const columns = measures.map(({ column }) => column);
  const totalOf = ({ of }: Measure): number => runs.reduce((sum, run) => sum + of(run, runs), 0);
  const meanOf = (measure: Measure): number => Number((totalOf(measure) / runs.length).toFixed(2));
  const meanRow = <Cell>(cell: (measure: Measure) => Cell): (Cell | string)[] =>
    measures.map((measure) => (measure.hasMean ? cell(measure) : ""));

  const jobs = markdownTable(
    ["Job", "Arrives at (ms)", "Length (ms)", ...Object.keys(given)],
    runs.map((run) => [run.name, run.arrival, run.length, ...Object.values(given).map((of) => of(run))]),
  );
  const allRules = [
    ...rules,
    "A job can be chosen at the instant it arrives. Switching jobs takes no time, and no job does any I/O.",
  ];
  const workings = markdownTable(
    ["Job", "First runs at", "Finishes at", ...columns],
    [
      ...runs.map((run) => [
        run.name,
        run.start,
        run.finish,
        ...measures.map(({ working, of }) => `${working(run)}${of(run, runs)}`),
      ]),
      ["Mean", "", "", ...meanRow((measure) => `${totalOf(measure)} / ${runs.length} = ${meanOf(measure)}`)],
    ],
  );
  return {
    kind: "table",
    text: [
      `One processor runs these jobs under ${policy}.`,
      jobs,
      allRules.map((rule) => `- ${rule}`).join("\n"),
      `Fill in the table. ${measures.map(({ definition }) => definition).join(" ")} Give means to one decimal place.`,
    ].join("\n\n"),
    columns: ["Job", ...columns],
    rows: [
      ...runs.map((run) => [run.name, ...measures.map(({ of }) => ({ accept: [of(run, runs)] }))]),
      ["Mean", ...meanRow((measure): Blank => ({ accept: [{ answer: meanOf(measure), tolerance: 0.05 }] }))],
    ],
    explanation: `${method}\n\n${workings}`,
    work: [ganttChart(exercise)],
  };
}
