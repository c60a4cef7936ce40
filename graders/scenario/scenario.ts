// A scenario is written `enqueue enqueue(0) | dequeue ; | dequeue`. A bar separates threads, and a semicolon starts a
// stage that begins when everything before it has returned. `dequeue*3` and `(enqueue ; | dequeue ;)*255` repeat.

import { expandRepeats, TOO_LONG } from "../collections/repeats";
import { errorKind } from "../report/error-kind";
import { counted, grouped, listed } from "../report/wording";
import { MAX_THREADS } from "../sync/step";

export interface Call {
  method: string;
  args: number[];
}

export interface StagedCall extends Call {
  stage: number;
}

export interface Scenario {
  /** The constructor's argument. */
  size: number;
  threads: StagedCall[][];
  /** What traces and messages call each thread. */
  labels: string[];
}

/** The operations that a scenario may call. `ends` and `role` mean the same as in a specification. */
export interface Signatures {
  operations: Record<string, { arity: number; role?: string; ends?: string }>;
}

export class ScenarioError extends errorKind("ScenarioError") {}

/**
 * The first value for arguments that are left out. It is above the size, so it is not mistaken for an index or a node.
 */
export const firstValue = (size: number): number => (size < 7 ? 7 : 10 ** String(size).length + 1);

const MAX_WORDS = 2_000_000;
/**
 * Matches one word of a scenario: a call with its arguments, a count, a bracket, bar or semicolon, or anything else. If
 * a space separates a name from a bracket, the bracket is taken for arguments only if it holds numbers or `marker`.
 * Otherwise it opens a group.
 */
const WORD = /\w+(?:\([^()]*\)|\s+\((?:[-+\d\s,]|marker)*\))|\*\s*\w*|[()|;]|[^\s()|;*]+/g;

/**
 * Whether the text has more than `most` calls once its repetitions are written out. It need not be a valid scenario.
 */
export function hasMoreCalls(text: string, most: number): boolean {
  let isTooLong = false;
  try {
    const words = expandRepeats(text.match(WORD) ?? [], 100 * most, (reason) => {
      isTooLong = reason === TOO_LONG;
      throw new ScenarioError(reason);
    });
    return words.filter((word) => word !== ";" && word !== "|").length > most;
  } catch {
    return isTooLong;
  }
}

/**
 * Parses a scenario. Arguments that are left out get distinct values, and an argument written as `marker` gets the
 * value of that parameter.
 */
export function parseScenario(text: string, size: number, signatures: Signatures, marker = -1): Scenario {
  const { operations } = signatures;
  const refuse = (reason: string): never => {
    throw new ScenarioError(`The scenario "${text.length > 200 ? `${text.slice(0, 200)}...` : text}" ${reason}.`);
  };
  const callOf = (word: string): Call => {
    const [, method = word, list = ""] = word.match(/^(\w+)\s*\((.*)\)$/s) ?? [];
    const { arity } =
      (Object.hasOwn(operations, method) && operations[method]) ||
      refuse(`calls ${method}, but can only call ${listed(Object.keys(operations), "or")}`);
    const args = (list.match(/[^\s,]+/g) ?? []).map((arg) => (arg === "marker" ? marker : Number(arg)));
    if (args.length > arity || args.some((arg) => arg !== (arg | 0))) {
      refuse(`has ${word}, but ${method} takes ${counted(arity, "32-bit integer")}`);
    }
    return { method, args };
  };
  const threads: StagedCall[][] = [[]];
  const calls: StagedCall[] = [];
  let [stage, thread] = [0, 0];
  for (const word of expandRepeats(text.match(WORD) ?? [], MAX_WORDS, refuse)) {
    if (word === ";") [stage, thread] = [stage + 1, 0];
    else if (word === "|") threads[++thread] ??= [];
    else {
      const { method, args } = callOf(word);
      const call = { method, args, stage };
      calls.push(call);
      threads[thread]?.push(call);
    }
    if (thread === MAX_THREADS) refuse(`has more than ${MAX_THREADS} threads`);
  }
  if (calls.length === 0) refuse("makes no call");
  const stray = unmatchedCall(threads, signatures);
  if (stray) refuse(`calls ${stray.method} with no ${operations[stray.method]?.ends} before it on the same thread`);

  const given = new Set(calls.flatMap(({ args }) => args));
  let value = firstValue(size);
  for (const { method, args } of calls) {
    for (; args.length < (operations[method]?.arity ?? 0); value++) if (!given.has(value)) args.push(value);
  }
  return scenarioOf(size, threads, signatures);
}

/** Finds a call that has nothing to end, such as an `unlock` with no `lock` before it on the same thread. */
export function unmatchedCall(threads: readonly Call[][], { operations }: Signatures): Call | undefined {
  for (const calls of threads) {
    const counts = new Map<string, number>();
    for (const call of calls) {
      const [opener, earlier] = [operations[call.method]?.ends, counts.get(call.method) ?? 0];
      if (opener !== undefined && (counts.get(opener) ?? 0) <= earlier) return call;
      counts.set(call.method, earlier + 1);
    }
  }
  return undefined;
}

export function scenarioOf(size: number, threads: StagedCall[][], signatures: Signatures): Scenario {
  return { size, threads, labels: labelsOf(threads, signatures) };
}

/** Threads are labelled by their role, as producer, consumer 1 and consumer 2, or else by their `threadId()`. */
export function labelsOf(threads: readonly Call[][], { operations }: Signatures): string[] {
  const roles = threads.map((calls) => {
    const [only, ...others] = new Set(calls.map(({ method }) => method));
    return only && others.length === 0 ? operations[only]?.role : undefined;
  });
  const count = (role: string, end?: number): number => roles.slice(0, end).filter((other) => other === role).length;
  return roles.map((role, thread) => {
    if (!role) return `thread ${thread}`;
    return count(role) > 1 ? `${role} ${count(role, thread + 1)}` : role;
  });
}

export function describeCall({ method, args }: Call): string {
  return `${method}(${args.join(", ")})`;
}

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/** Words a scenario's calls, as in "two calls of enqueue and one of dequeue". */
export function describeScenario({ threads }: Scenario): string {
  const methods = threads.flat().map(({ method }) => method);
  const counts = [...new Set(methods)].map((name, index) => {
    const { length } = methods.filter((other) => other === name);
    return `${NUMBERS[length] ?? grouped(length)} ${index > 0 ? "" : length === 1 ? "call " : "calls "}of ${name}`;
  });
  return listed(counts);
}

/** Words a size, as in "capacity 2" or "3 threads". */
export function describeSize(size: number, sizeName: string): string {
  return sizeName.endsWith("s") ? counted(size, sizeName.slice(0, -1)) : `${sizeName} ${size}`;
}
