import { defineGenerator, drawUntil, type Policy, randomJobs, runJobs, schedulingQuestion } from "racecourse/authoring";

interface Queues {
  /** From the top queue down. */
  slices: number[];
  boostAt?: number;
}

const lastBoost = ({ boostAt }: Queues, now: number): number => (boostAt !== undefined && now >= boostAt ? boostAt : 0);

/** A job's queue, with 0 as the top, and how much it has used of its slice there. */
function placeOf(queues: Queues, ran: number[], now: number): { level: number; used: number } {
  let used = ran.filter((time) => time >= lastBoost(queues, now) && time < now).length;
  for (let level = 0; ; level++) {
    const slice = queues.slices[level] as number;
    if (used < slice || level === queues.slices.length - 1) return { level, used: used % slice };
    used -= slice;
  }
}

export function mlfq(queues: Queues): Policy {
  return ({ ran, since }, now) => {
    const { level, used } = placeOf(queues, ran, now);
    const isInItsSlice = used > 0 && since === now;
    return [level, isInItsSlice ? -1 : Math.max(since, lastBoost(queues, now))];
  };
}

export default defineGenerator(({ random }) => {
  const slices = random.pick([
    [1, 2, 4],
    [1, 2, 3],
    [1, 3, 4],
    [2, 2, 4],
    [2, 3, 4],
  ]);
  const boostAt = random.pick([undefined, random.int(10, 14)]);
  const queues = { slices, boostAt };
  const levelAt = (ran: number[], time: number): number => placeOf(queues, ran, time).level;
  return schedulingQuestion({
    policy: "a multi-level feedback queue (MLFQ)",
    rules: [
      `There are three queues. Q1 is the highest, with a time slice of ${slices[0]} ms. Q2 has ${slices[1]} ms, and Q3 has ${slices[2]} ms.`,
      "The processor runs the job at the front of the highest queue that is not empty. If all are empty, it idles.",
      "A new job joins the back of Q1. Jobs that arrive together join in alphabetical order.",
      "A job that uses up its slice joins the back of the next queue down, with a new slice. From Q3 it joins the back of Q3.",
      "A new job at once pre-empts a job from Q2 or Q3 that is part of the way through its slice. That job joins the back of its own queue, and has only the rest of the slice when it next runs.",
      boostAt === undefined
        ? "There is no priority boost."
        : `There is one priority boost, at ${boostAt} ms. The running job stops, and all unfinished jobs are put in Q1 with new slices, in order of arrival. Jobs that arrived together go in alphabetical order.`,
    ],
    runs: drawUntil(
      () => runJobs(randomJobs(random, { count: 3, latest: 9, longest: 9 }), mlfq(queues)),
      (runs) =>
        runs.some(({ ran }) => ran.some((time) => levelAt(ran, time) === 2)) &&
        runs.filter(({ start, finish, length }) => finish - start > length).length >= 2 &&
        runs.filter(({ finish }) => finish > (boostAt ?? 0)).length >= 2,
    ),
    ask: ["turnaround", "response"],
    method:
      "Keep a list for each queue, and note how much of its slice each job has used. Choose again whenever a job arrives, a slice or a job ends, or there is a boost. The chart shows the queue from which each job ran.",
    labelAt: ({ ran }, time) => `Q${levelAt(ran, time) + 1}`,
  });
});
