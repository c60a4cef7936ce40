import { defineGenerator, drawUntil, type Policy, randomJobs, runJobs, schedulingQuestion } from "racecourse/authoring";

export function roundRobin(slice: number): Policy {
  return ({ ran, since }) => [ran.length % slice > 0 ? -1 : since, Number(ran.length > 0)];
}

export default defineGenerator(({ random }) => {
  const slice = random.int(2, 4);
  return schedulingQuestion({
    policy: `round robin, with a time slice of ${slice} ms`,
    rules: [
      "The job at the front of the queue runs for one slice. If it is not finished, it then joins the back.",
      "If a job finishes early, the next starts at once, with a whole slice. If the queue is empty, the processor idles.",
      "A new job joins the back of the queue. Jobs that arrive together join in alphabetical order.",
      "A job that arrives just as a slice ends joins the queue before the job whose slice it was.",
    ],
    runs: drawUntil(
      () => runJobs(randomJobs(random, { count: 4, latest: 8, longest: 2 * slice + 2 }), roundRobin(slice)),
      (runs) => runs.filter(({ start, finish, length }) => finish - start > length).length >= 2,
    ),
    ask: ["turnaround", "response"],
    method:
      "Write the queue down after each slice. First add the jobs that arrived during the slice or at its end, and then the job that ran, if it has time left.",
  });
});
