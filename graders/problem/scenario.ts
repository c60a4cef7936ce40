// A scenario is written `enqueue enqueue(0) | dequeue ; | dequeue`. A bar separates threads, and a semicolon starts a
// stage that begins when everything before it has returned.

import { counted, listed } from "../report/wording";
import { MAX_THREADS } from "../sync/step";
import { errorKind } from "./error-kind";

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
  labels: string[];
}

/** What the operations are. `ends` and `role` are as in a specification. */
export interface Vocabulary {
  operations: Record<string, { arity: number; role?: string; ends?: string }>;
}

export class ScenarioError extends errorKind("ScenarioError") {}

/** Far enough from 0 that a value is not mistaken for an index or a node. */
const firstValue = (size: number): number => (size < 7 ? 7 : 10 ** String(size).length + 1);

/** Arguments that are left out get distinct values. The argument `marker` stands for the value given here. */
export function parseScenario(text: string, size: number, vocabulary: Vocabulary, marker = -1): Scenario {
  const { operations } = vocabulary;
  const refuse = (reason: string): never => {
    throw new ScenarioError(`The scenario "${text}" ${reason}.`);
  };
  const threads: StagedCall[][] = [];
  for (const [stage, part] of text.split(";").entries()) {
    for (const [thread, words] of part.split("|").entries()) {
      const calls = (words.match(/[^\s(]+\s*\([^()]*\)|\S+/g) ?? []).map((word): StagedCall => {
        const [, method = word, list = ""] = word.match(/^(\w+)\s*\((.*)\)$/s) ?? [];
        const { arity } =
          (Object.hasOwn(operations, method) && operations[method]) ||
          refuse(`calls ${method}, but can only call ${listed(Object.keys(operations), "or")}`);
        const args = (list.match(/[^\s,]+/g) ?? []).map((arg) => (arg === "marker" ? marker : Number(arg)));
        if (args.length > arity || args.some((arg) => arg !== (arg | 0))) {
          refuse(`has ${word}, but ${method} takes ${counted(arity, "32-bit integer")}`);
        }
        return { method, args, stage };
      });
      threads[thread] = [...(threads[thread] ?? []), ...calls];
    }
  }
  if (threads.length > MAX_THREADS) refuse(`has more than ${MAX_THREADS} threads`);
  if (threads.flat().length === 0) refuse("makes no call");
  const stray = strayCall(threads, vocabulary);
  if (stray) refuse(`calls ${stray.method} with no ${operations[stray.method]?.ends} before it on the same thread`);

  const calls = threads.flat().sort((a, b) => a.stage - b.stage);
  const given = new Set(calls.flatMap(({ args }) => args));
  let value = firstValue(size);
  for (const { method, args } of calls) {
    for (; args.length < (operations[method]?.arity ?? 0); value++) if (!given.has(value)) args.push(value);
  }
  return scenarioOf(size, threads, vocabulary);
}

/** A call that has nothing to end. */
export function strayCall(threads: readonly Call[][], { operations }: Vocabulary): Call | undefined {
  const isStray = ({ method }: Call, index: number, calls: Call[]): boolean => {
    const opener = operations[method]?.ends;
    const count = (name: string): number => calls.slice(0, index).filter((call) => call.method === name).length;
    return opener !== undefined && count(opener) <= count(method);
  };
  return threads.map((calls) => calls.find(isStray)).find(Boolean);
}

/** Threads are labelled by their role, as producer, consumer 1 and consumer 2, or else by their `threadId()`. */
export function scenarioOf(size: number, threads: StagedCall[][], { operations }: Vocabulary): Scenario {
  const roles = threads.map((calls) => {
    const [only, ...others] = new Set(calls.map(({ method }) => method));
    return only && others.length === 0 ? operations[only]?.role : undefined;
  });
  const count = (role: string, end?: number): number => roles.slice(0, end).filter((other) => other === role).length;
  const labels = roles.map((role, thread) => {
    if (!role) return `thread ${thread}`;
    return count(role) > 1 ? `${role} ${count(role, thread + 1)}` : role;
  });
  return { size, threads, labels };
}

export function describeCall({ method, args }: Call): string {
  return `${method}(${args.join(", ")})`;
}

/** The text that parses back to the scenario. */
export function scenarioText({ threads }: Scenario): string {
  const stages = [...new Set(threads.flat().map(({ stage }) => stage))].sort((a, b) => a - b);
  const word = (call: Call): string => (call.args.length > 0 ? describeCall(call) : call.method);
  const part = (stage: number): string =>
    threads.map((calls) => calls.flatMap((call) => (call.stage === stage ? word(call) : [])).join(" ")).join(" | ");
  return stages.map(part).join(" ; ").replace(/ +/g, " ").trim();
}

const NUMBERS = ["no", "one", "two", "three", "four", "five", "six", "seven", "eight", "nine"];

/** "two calls of enqueue and one of dequeue". */
export function describeScenario({ threads }: Scenario): string {
  const methods = threads.flat().map(({ method }) => method);
  const counts = [...new Set(methods)].map((name, index) => {
    const { length } = methods.filter((other) => other === name);
    return `${NUMBERS[length] ?? length} ${index > 0 ? "" : length === 1 ? "call " : "calls "}of ${name}`;
  });
  return listed(counts);
}

/** "capacity 2", "3 threads". */
export function describeSize(size: number, sizeName: string): string {
  return sizeName.endsWith("s") ? counted(size, sizeName.slice(0, -1)) : `${sizeName} ${size}`;
}
