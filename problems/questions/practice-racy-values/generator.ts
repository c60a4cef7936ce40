import { defineGenerator, drawUntil, type Random, type Tools } from "racecourse/authoring";

/** One `Atomics.add`, or else a load and then a store. */
interface Update {
  operator: "+" | "*";
  operand: number;
  isAtomic: boolean;
}

const SCENARIO = "first | second ; result";
const OPTIONS = 8;

const applied = (value: number, { operator, operand }: Update): number =>
  operator === "+" ? value + operand : value * operand;

/** Each thread has an update that can lose the other's. There are at most six steps, and so 20 interleavings. */
function drawThreads(random: Random): Update[][] {
  const add = (isAtomic: boolean): Update => ({ operator: "+", operand: random.int(1, 9), isAtomic });
  const split = (): Update =>
    random.pick<Update>([add(false), { operator: "*", operand: random.int(2, 3), isAtomic: false }]);
  const withAtomic = (): Update[] => random.shuffle([split(), add(true)]);
  return random.shuffle(
    random.pick([
      [withAtomic(), [split()]],
      [withAtomic(), withAtomic()],
      [[split(), split()], [split()]],
    ]),
  );
}

function bodyOf(updates: Update[], locals: string[]): string {
  const lines = updates.flatMap(({ operator, operand, isAtomic }) => {
    if (isAtomic) return `Atomics.add(this.x, 0, ${operand});`;
    const local = locals.shift();
    return [`const ${local} = Atomics.load(this.x, 0);`, `Atomics.store(this.x, 0, ${local} ${operator} ${operand});`];
  });
  return lines.join("\n    ");
}

function sourceOf(initial: number, [first = [], second = []]: Update[][]): string {
  const locals = [..."abc"];
  return `import { sharedInts } from "sync";

export default class Race {
  private readonly x = sharedInts(1);

  constructor() {
    this.x[0] = ${initial};
  }

  first(): void {
    ${bodyOf(first, locals)}
  }

  second(): void {
    ${bodyOf(second, locals)}
  }

  result(): number {
    return Atomics.load(this.x, 0);
  }
}`;
}

/** The same program on the same lines, but it fails if it ends with `value`. */
function forbidding(source: string, value: number): string {
  return source
    .replace("{ sharedInts }", "{ assert, sharedInts }")
    .replace(
      "return Atomics.load(this.x, 0);",
      `assert(Atomics.load(this.x, 0) !== ${value}, "x ends at ${value}."); return 0;`,
    );
}

/** What any of the updates give in any order. Those that no schedule gives make tempting wrong options. */
function plausibleValues(value: number, updates: Update[]): number[] {
  const later = updates.flatMap((update, index) =>
    plausibleValues(applied(value, update), updates.toSpliced(index, 1)),
  );
  return [value, ...later];
}

const ascending = (values: number[]): number[] => [...new Set(values)].sort((a, b) => a - b);

function drawRace({ random, explore }: Tools) {
  const initial = random.int(1, 6);
  const threads = drawUntil(
    () => drawThreads(random),
    (drawn) => new Set(drawn.flat().map(({ operator, operand }) => operator + operand)).size === drawn.flat().length,
  );
  const source = sourceOf(initial, threads);
  const { outcomes } = explore({ source, scenario: SCENARIO, size: 2 });
  const possible = ascending(outcomes.map(([results]) => Number(results?.at(-1))));
  const inTurns = ascending([threads, threads.toReversed()].map((order) => order.flat().reduce(applied, initial)));
  // For a value that one thread gives alone, the explorer would shrink the other thread out of the trace.
  const alone = threads.map((updates) => updates.reduce(applied, initial));
  const surprises = possible.filter((value) => ![...inTurns, ...alone].includes(value));
  return { initial, threads, source, possible, inTurns, surprises };
}

export default defineGenerator(({ random, explore }) => {
  const { initial, threads, source, possible, inTurns, surprises } = drawUntil(
    () => drawRace({ random, explore }),
    (race) => race.surprises.length > 0,
  );
  const surprise = random.pick(surprises);
  const { finding } = explore({ source: forbidding(source, surprise), scenario: SCENARIO, size: 2 });

  const right = [...new Set([surprise, ...random.shuffle(possible)])].slice(0, random.int(3, 5));
  const nearby = possible.flatMap((value) => [value - 1, value + 1, value + 2]);
  const wrong = [
    ...new Set(
      [plausibleValues(initial, threads.flat()), nearby].flatMap((values) => random.shuffle(ascending(values))),
    ),
  ]
    .filter((value) => !possible.includes(value))
    .slice(0, OPTIONS - right.length);

  return {
    kind: "multiple",
    text: `Thread 0 calls \`first()\` once, while thread 1 calls \`second()\` once. When both have returned, \`result()\` is called.

Each call of \`Atomics\` is one indivisible step. A thread takes its own steps in order, and the two threads' steps may interleave in any way.

Which of these values can \`result()\` return? Choose all that it can.`,
    listing: source,
    options: ascending([...right, ...wrong]).map((value) => ({
      text: String(value),
      correct: possible.includes(value),
    })),
    keepOrder: true,
    explanation: `Running one thread after the other gives ${inTurns.join(" or ")}. But a store writes a value that was worked out from its thread's load, so it wipes out whatever the other thread did between the two. An \`Atomics.add\` has no such gap, though a store can still wipe it out.

Try each way of placing the other thread's steps before, inside and after each gap. The values that can be returned are ${possible.join(", ")}. The trace shows a schedule for ${surprise}. It comes from a copy of the program that asserts that the result is anything else.`,
    work: finding && [{ kind: "trace", finding }],
  };
});
