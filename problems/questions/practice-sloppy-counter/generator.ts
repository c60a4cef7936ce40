import { defineGenerator, drawUntil, markdownTable } from "racecourse/authoring";

interface Counts {
  locals: number[];
  global: number;
}

const STEPS = 4;

/** The counts after each step. A step lists the threads that increment in it. */
export function countsAfter(start: Counts, threshold: number, steps: number[][]): Counts[] {
  let { locals, global } = start;
  return steps.map((threads) => {
    const raised = locals.map((local, thread) => local + Number(threads.includes(thread)));
    global += threshold * raised.filter((local) => local === threshold).length;
    locals = raised.map((local) => local % threshold);
    return { locals, global };
  });
}

const nameOf = (thread: number): string => `T${thread + 1}`;
const cellsOf = ({ locals, global }: Counts): number[] => [...locals, global];

export default defineGenerator(({ random }) => {
  const threshold = random.int(3, 6);
  const threads = [...Array(random.int(3, 4)).keys()];
  const drawStep = (): number[] => random.shuffle(threads).slice(0, random.int(1, 3)).sort();
  const { start, steps, counts } = drawUntil(
    () => {
      const start = { locals: threads.map(() => random.int(0, threshold - 1)), global: threshold * random.int(0, 3) };
      const steps = Array.from({ length: STEPS }, drawStep);
      return { start, steps, counts: countsAfter(start, threshold, steps) };
    },
    (drawn) => new Set([drawn.start, ...drawn.counts].map(({ global }) => global)).size >= 3,
  );

  const flushesIn = (step: number, thread: number): boolean =>
    Boolean(steps[step]?.includes(thread)) && counts[step]?.locals[thread] === 0;
  const flushes = counts.map(({ global }, step) => {
    const names = threads.filter((thread) => flushesIn(step, thread)).map(nameOf);
    if (names.length === 0) return `- Step ${step + 1}: no local count reaches ${threshold}.`;
    return `- Step ${step + 1}: ${names.join(" and ")} ${names.length > 1 ? "flush" : "flushes"}, and the global count becomes ${global}.`;
  });
  const end = counts.at(-1) as Counts;
  const lag = end.locals.reduce((sum, local) => sum + local);

  return {
    kind: "table",
    text: `A sloppy counter has a local count for each of ${threads.length} threads, one global count, and a threshold of ${threshold}.

An increment adds 1 to the thread's local count. If that makes it equal to the threshold, the thread flushes in the same step: it adds its local count to the global count, and sets its local count to 0.

${markdownTable(
  ["Step", "Threads that increment once"],
  steps.map((step, index) => [index + 1, step.map(nameOf).join(", ")]),
)}

Fill in the counts after each step, once any flushes are done.`,
    columns: ["After", ...threads.map(nameOf), "Global"],
    rows: [
      ["Start", ...cellsOf(start).map(String)],
      ...counts.map((after, step) => [`Step ${step + 1}`, ...cellsOf(after).map((count) => ({ accept: [count] }))]),
    ],
    explanation: `The global count changes only in a flush, and then by ${threshold}.

${flushes.join("\n")}

The true total ends at ${end.global + lag}, so the global count lags by ${lag}. Between steps it can lag by at most ${threads.length} × ${threshold - 1} = ${threads.length * (threshold - 1)}.`,
    work: [
      {
        kind: "timeline",
        title: "The local counts after each step. A hollow bar is a step in which the thread does nothing.",
        rows: threads.map((thread) => ({
          label: nameOf(thread),
          bars: counts.map(({ locals }, step) => ({
            from: step,
            to: step + 1,
            label: flushesIn(step, thread) ? "flush to 0" : String(locals[thread]),
            style: steps[step]?.includes(thread) ? "solid" : "hollow",
          })),
        })),
      },
    ],
  };
});
