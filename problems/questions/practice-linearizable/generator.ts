import { defineGenerator, drawUntil, markdownTable, type Random, type Timeline } from "racecourse/authoring";

/** An object with one call that puts a value in, and one that gets a value out. Its state is a list. */
interface Subject {
  name: string;
  put: string;
  get: string;
  rules: string;
  /** What a get returns when nothing is held. */
  nothing: string;
  /** In every state, a get returns the first value. */
  afterPut(state: string[], value: string): string[];
  removes: boolean;
}

const SUBJECTS: Subject[] = [
  {
    name: "queue",
    put: "enq",
    get: "deq",
    rules: "It starts empty. `enq` adds a value, and `deq` removes the oldest, or returns `empty` if there is none.",
    nothing: "empty",
    afterPut: (state, value) => [...state, value],
    removes: true,
  },
  {
    name: "stack",
    put: "push",
    get: "pop",
    rules: "It starts empty. `push` adds a value, and `pop` removes the newest, or returns `empty` if there is none.",
    nothing: "empty",
    afterPut: (state, value) => [value, ...state],
    removes: true,
  },
  {
    name: "register",
    put: "write",
    get: "read",
    rules: "It starts at 0. `write` replaces its value, and `read` returns it.",
    nothing: "0",
    afterPut: (_, value) => [value],
    removes: false,
  },
];

interface Span {
  thread: string;
  from: number;
  to: number;
}

interface Call extends Span {
  isPut: boolean;
  value: string;
  label: string;
}

/** A legal order that cannot be made longer. Each of `refused` could come next, but a get would return `due`. */
interface Attempt {
  order: Call[];
  refused: Call[];
  due: string;
}

const THREADS = ["A", "B", "C"];
const MAX_DEAD_ENDS = 4;

const inRealTime = (a: Call, b: Call): boolean => a.to < b.from;
const inThreadOrder = (a: Call, b: Call): boolean => a.thread === b.thread && inRealTime(a, b);
const isWitness = ({ refused }: Attempt): boolean => refused.length === 0;

function attemptsAt(subject: Subject, history: Call[], precedes: (a: Call, b: Call) => boolean): Attempt[] {
  const extend = (order: Call[], state: string[]): Attempt[] => {
    const rest = history.filter((call) => !order.includes(call));
    const next = rest.filter((call) => !rest.some((other) => precedes(other, call)));
    const due = state[0] ?? subject.nothing;
    const legal = next.filter(({ isPut, value }) => isPut || value === due);
    if (legal.length === 0) return [{ order, refused: next, due }];
    return legal.flatMap((call) =>
      extend([...order, call], call.isPut ? subject.afterPut(state, call.value) : state.slice(Number(subject.removes))),
    );
  };
  return extend([], []);
}

/** Two calls for each thread, each long enough for its label, with no two ends at one time. */
function drawSpans(random: Random): Span[] {
  const spansOf = (thread: string): Span[] => {
    let to = -1;
    return [0, 1].map(() => {
      const from = to + random.int(1, 8);
      to = from + random.int(3, 7);
      return { thread, from, to };
    });
  };
  return drawUntil(
    () => THREADS.flatMap(spansOf),
    (spans) => new Set(spans.flatMap(({ from, to }) => [from, to])).size === 2 * spans.length,
  );
}

/** No get returns a value that was put only after it ended, or that another get removed. That is too easy to see. */
function drawHistory(random: Random, subject: Subject, spans: Span[], misses: number): Call[] {
  const values = random.shuffle([..."123456789"]);
  const shuffled = random.shuffle(spans);
  const puts = shuffled.splice(0, random.int(2, 3) + Number(subject.removes)).map((span, index): Call => {
    const value = values[index] as string;
    return { ...span, isPut: true, value, label: `${subject.put}(${value})` };
  });
  const removed = new Set<string>();
  const gets = shuffled.map((span, index): Call => {
    const offered = puts.filter(({ from, value }) => from < span.to && !removed.has(value)).map(({ value }) => value);
    const value = index < misses || offered.length === 0 ? subject.nothing : random.pick(offered);
    if (subject.removes) removed.add(value);
    return { ...span, isPut: false, value, label: `${subject.get} → ${value}` };
  });
  return [...puts, ...gets].sort((a, b) => a.from - b.from);
}

/** Either answer must take some thought: the calls would be fine if only time allowed, and no obvious order works. */
function isWorthAsking(subject: Subject, history: Call[], isLinearizable: boolean): boolean {
  const attempts = attemptsAt(subject, history, inRealTime);
  if (attempts.some(isWitness) !== isLinearizable) return false;
  if (!isLinearizable)
    return attempts.length <= MAX_DEAD_ENDS && attemptsAt(subject, history, inThreadOrder).some(isWitness);
  return (["from", "to"] as const).every(
    (end) => !attemptsAt(subject, history, (a, b) => a[end] < b[end]).some(isWitness),
  );
}

function timelineOf(title: string, history: Call[], { order, refused }: Omit<Attempt, "due">): Timeline {
  const rows = THREADS.map((thread) => ({
    label: thread,
    bars: history
      .filter((call) => call.thread === thread)
      .map((call) => ({
        from: call.from,
        to: call.to,
        label: order.includes(call) ? `${order.indexOf(call) + 1}. ${call.label}` : call.label,
        style: refused.includes(call) ? ("alert" as const) : ("solid" as const),
      })),
  }));
  return { kind: "timeline", title, rows };
}

const nameOf = ({ thread, label }: Call): string => `${thread}'s \`${label}\``;

function deadEnd(subject: Subject, { order, refused, due }: Attempt): string {
  const place = order.length > 0 ? `After ${order.map(nameOf).join(", ")}` : "At the start";
  return `- ${place}: only ${refused.map(nameOf).join(" or ")} may come next, but \`${subject.get}\` would return \`${due}\`.`;
}

export default defineGenerator(({ random }) => {
  const subject = random.pick(SUBJECTS);
  const answer = random.pick([true, false]);
  // Left to chance, a get that finds nothing would be a sign that the answer is no.
  const misses = random.pick([0, 0, 1]);
  const history = drawUntil(
    () => drawHistory(random, subject, drawSpans(random), misses),
    (drawn) =>
      drawn.filter(({ value }) => value === subject.nothing).length === misses && isWorthAsking(subject, drawn, answer),
  );
  const attempts = attemptsAt(subject, history, inRealTime);
  const longest = attempts.reduce((best, one) => (one.order.length > best.order.length ? one : best));
  const method =
    "Build an order one call at a time. A call may come next only if no call that is left ended before it began.";

  return {
    kind: "true-false",
    text: `Three threads share a ${subject.name}. ${subject.rules} An arrow shows what a call returned.

${markdownTable(
  ["Thread", "Call", "Begins", "Ends"],
  THREADS.flatMap((name) => history.filter(({ thread }) => thread === name)).map(({ thread, label, from, to }) => [
    thread,
    `\`${label}\``,
    from,
    to,
  ]),
)}

A history is linearizable if each call can be given one instant between its beginning and its end, so that making the calls one at a time in that order gives the same results.

True or false: this history is linearizable.`,
    figure: timelineOf(`A history of a ${subject.name}`, history, { order: [], refused: [] }),
    answer: isWitness(longest),
    explanation: isWitness(longest)
      ? `It is linearizable. ${method} This order gives every result:\n\n${longest.order.map((call, index) => `${index + 1}. ${nameOf(call)}`).join("\n")}`
      : `It is not linearizable. ${method} Every way of doing so gets stuck:\n\n${attempts.map((attempt) => deadEnd(subject, attempt)).join("\n")}`,
    work: [
      timelineOf(
        isWitness(longest) ? "An order that works" : "The order that gets furthest, and the calls that it is stuck on",
        history,
        longest,
      ),
    ],
  };
});
