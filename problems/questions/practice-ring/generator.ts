import { barsOf, defineGenerator, drawUntil, markdownTable } from "racecourse/authoring";

interface Ring {
  slots: number;
  capacity: number;
  head: number;
  items: number;
}

interface Step {
  method: "enqueue" | "dequeue";
  calls: number;
  succeeded: number;
  after: Ring;
}

const STEPS = 4;

const tailOf = ({ slots, head, items }: Ring): number => (head + items) % slots;

function stepFrom(ring: Ring, method: Step["method"], calls: number): Step {
  const { slots, capacity, head, items } = ring;
  const succeeded = Math.min(calls, method === "enqueue" ? capacity - items : items);
  const after =
    method === "enqueue"
      ? { ...ring, items: items + succeeded }
      : { ...ring, items: items - succeeded, head: (head + succeeded) % slots };
  return { method, calls, succeeded, after };
}

function workingOf({ method, calls, succeeded, after }: Step, index: number): string {
  const [end, now, limit] = method === "enqueue" ? ["tail", tailOf(after), "full"] : ["head", after.head, "empty"];
  const before = (now - succeeded + after.slots) % after.slots;
  const outcome = succeeded < calls ? `the ring is ${limit} after ${succeeded} of the ${calls} calls` : "no call fails";
  return `- Step ${index + 1}: ${outcome}, so \`${end}\` becomes (${before} + ${succeeded}) % ${after.slots} = ${now}.`;
}

export default defineGenerator(({ random }) => {
  const slots = random.int(4, 9);
  const hasSpareSlot = random.pick([true, false]);
  const capacity = slots - Number(hasSpareSlot);
  const { start, steps } = drawUntil(
    () => {
      const start = { slots, capacity, head: random.int(0, slots - 1), items: random.int(1, capacity - 1) };
      const methods = random.shuffle(["enqueue", "dequeue"] as const);
      const steps: Step[] = [];
      for (let index = 0; index < STEPS; index++)
        steps.push(stepFrom(steps.at(-1)?.after ?? start, methods[index % 2] as Step["method"], random.int(2, slots)));
      return { start, steps };
    },
    (drawn) => {
      const cutShort = drawn.steps.filter(({ calls, succeeded }) => succeeded < calls);
      return cutShort.length <= 2 && cutShort.some(({ method }) => method === "enqueue");
    },
  );
  const limits = hasSpareSlot
    ? `The ring is empty when \`head === tail\`, and full when \`(tail + 1) % ${slots} === head\`.`
    : `The ring also counts its items. It is empty when the count is 0, and full when the count is ${slots}.`;

  return {
    kind: "table",
    text: `A queue is kept in a ring of ${slots} slots, numbered from 0. One thread uses it.

- \`enqueue\` writes the slot at \`tail\`, and then sets \`tail\` to \`(tail + 1) % ${slots}\`.
- \`dequeue\` reads the slot at \`head\`, and then sets \`head\` to \`(head + 1) % ${slots}\`.
- ${limits}
- An \`enqueue\` on a full ring fails and changes nothing. So does a \`dequeue\` on an empty one.

${markdownTable(
  ["Step", "Calls"],
  steps.map(({ method, calls }, index) => [index + 1, `\`${method}\` ${calls} times`]),
)}

Fill in \`head\`, \`tail\` and the number of items after each step.`,
    columns: ["After", "head", "tail", "Items"],
    rows: [
      ["Start", ...[start.head, tailOf(start), start.items].map(String)],
      ...steps.map(({ after }, index) => [
        `Step ${index + 1}`,
        ...[after.head, tailOf(after), after.items].map((value) => ({ accept: [value] })),
      ]),
    ],
    explanation: `${
      hasSpareSlot
        ? `One slot always stays free, so that a full ring does not look empty. The ring holds at most ${capacity} items.`
        : `The count tells a full ring from an empty one, so all ${slots} slots can be used. In both, \`head\` equals \`tail\`.`
    } Only a call that succeeds moves an index.

${steps.map(workingOf).join("\n")}`,
    work: [
      {
        kind: "timeline",
        title: "The slots that hold items, with their numbers. A hollow slot is free.",
        rows: [start, ...steps.map(({ after }) => after)].map(({ head, items }, index) => ({
          label: index === 0 ? "Start" : `Step ${index}`,
          bars: barsOf(slots, (slot) => ({
            label: String(slot),
            style: (slot - head + slots) % slots < items ? "solid" : "hollow",
          })),
        })),
      },
    ],
  };
});
