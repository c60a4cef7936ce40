import {
  defineGenerator,
  drawUntil,
  type Job,
  type Policy,
  randomJobs,
  runJobs,
  schedulingQuestion,
} from "racecourse/authoring";

type TicketHolder = Job & { tickets: number };

/** Every number of tickets divides it, so that strides are whole. */
const SCALE = 600;
const TICKETS = [10, 20, 30, 40, 50, 60, 100];

const passAfter = (time: number, slice: number, tickets: number): number =>
  (Math.floor(time / slice) * SCALE) / tickets;

export function stride(slice: number): Policy<TicketHolder> {
  return ({ ran, tickets }) => [passAfter(ran.length, slice, tickets)];
}

export default defineGenerator(({ random }) => {
  const slice = random.int(1, 3);
  const drawJobs = (): TicketHolder[] => {
    const tickets = random.shuffle(TICKETS);
    return randomJobs(random, { count: 3, latest: 0, longest: 5 * slice }).map((job, index) => ({
      ...job,
      tickets: tickets[index] as number,
    }));
  };
  const runs = drawUntil(
    () => runJobs(drawJobs(), stride(slice)),
    (drawn) => drawn.every(({ length }) => length > slice),
  );
  const strides = runs.map(({ name, tickets }) => `${SCALE / tickets} for ${name}`).join(", ");
  return schedulingQuestion({
    policy: `stride scheduling, a form of proportional share, with a time slice of ${slice} ms`,
    rules: [
      `A job's stride is ${SCALE} divided by its tickets. Its pass starts at 0.`,
      "The unfinished job with the lowest pass runs for one slice, and then its stride is added to its pass.",
      "Of jobs with equal passes, the first in the alphabet runs.",
      "If a job finishes early, the next starts at once, with a whole slice.",
    ],
    runs,
    given: { Tickets: ({ tickets }) => tickets },
    ask: ["order", "turnaround"],
    method: `The strides are ${strides}. Write the passes down after each slice, and take the lowest. The chart shows the pass with which a job won each slice.`,
    labelAt: ({ ran, tickets }, time) => String(passAfter(ran.indexOf(time), slice, tickets)),
  });
});
