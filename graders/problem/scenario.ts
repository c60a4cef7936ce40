// A scenario is written `enqueue enqueue(0) | dequeue ; | dequeue`. A bar separates threads, and a semicolon starts a
// stage that begins when everything before it has returned.
import { counted, listed } from "../report/wording";
import { MAX_THREADS } from "../sync/step";

export interface Call {
  method: string;
  args: number[];
}

export interface StagedCall extends Call {
  stage: number;
}

export interface Scenario {
  size: number;
  threads: StagedCall[][];
  labels: string[];
}

/** For each operation, how many arguments it takes and what a thread that makes only that call is called. */
export interface Vocabulary {
  operations: Record<string, { arity: number; role: string }>;
}

/** Far enough from 0 that a value is not mistaken for an index or a node. */
const FIRST_VALUE = 7;

/** Arguments that are left out get distinct values. The argument `marker` stands for the value given here. */
export function parseScenario(text: string, size: number, { operations }: Vocabulary, marker = -1): Scenario {
  const threads: StagedCall[][] = [];
  let value = FIRST_VALUE;
  for (const [stage, part] of text.split(";").entries()) {
    for (const [thread, words] of part.split("|").entries()) {
      const calls = (words.match(/[^\s(]+(\([^)]*\))?/g) ?? []).map((word): StagedCall => {
        const [method = "", ...given] = word.split(/[(),\s]+/).filter(Boolean);
        const operation = Object.hasOwn(operations, method) ? operations[method] : undefined;
        if (!operation) throw new Error(`The scenario "${text}" calls ${method}, which is not an operation.`);
        const args = given.map((arg) => (arg === "marker" ? marker : Number(arg)));
        if (args.length > operation.arity || args.some((arg) => arg !== (arg | 0))) {
          throw new Error(`In the scenario "${text}", ${method} takes ${counted(operation.arity, "32-bit integer")}.`);
        }
        while (args.length < operation.arity) args.push(value++);
        return { method, args, stage };
      });
      threads[thread] = [...(threads[thread] ?? []), ...calls];
    }
  }
  if (threads.length > MAX_THREADS) throw new Error(`The scenario "${text}" has more than ${MAX_THREADS} threads.`);
  const roles = threads.map((calls) => {
    const [only, ...others] = new Set(calls.map(({ method }) => method));
    return (only && others.length === 0 && operations[only]?.role) || "thread";
  });
  return { size, threads, labels: numbered(roles) };
}

/** Tells threads of one role apart: producer, consumer 1, consumer 2. */
export function numbered(roles: string[]): string[] {
  const count = (role: string, end: number): number => roles.slice(0, end).filter((other) => other === role).length;
  return roles.map((role, thread) => (count(role, roles.length) > 1 ? `${role} ${count(role, thread + 1)}` : role));
}

export function describeCall({ method, args }: Call): string {
  return `${method}(${args.join(", ")})`;
}

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/** "two enqueues and one dequeue". */
export function describeScenario({ threads }: Scenario): string {
  const methods = threads.flat().map(({ method }) => method);
  const counts = [...new Set(methods)].map((name) => counted(methods.filter((other) => other === name).length, name));
  return listed(counts.map((text) => text.replace(/^\d\b/, (digit) => NUMBERS[Number(digit)] as string)));
}
