// Runs inside the submission's realm, and learns each thread's automaton on demand. It exchanges only numbers and JSON
// with the code outside. The one exception is an `Executor`, whose methods keep to the same rule.

import type { Program, ProgramFactory } from "../../realm/submission";
import { kindsOutside } from "../../sync/kinds";
import { BLOCKED, FIRST_ADDRESS, MISUSED, memoryOver, type StepKind } from "../../sync/step";
import { CallHistory } from "./call-history";
import { Executor } from "./executor";
import { regionNames } from "./fields";
import { shortcut } from "./loops";
import { callLeadingTo, childOf, type Node, nodes, numberOf, rootNode } from "./nodes";
import { type Arrival, type Construction, type Reply, textOf } from "./protocol";
import { isUnchanged, runCall, takeWork } from "./run-cache";
import { Snapshot } from "./snapshot";
import { type ObjectOrigin, ThreadRun } from "./thread-run";

export { meter } from "./thread-object";

let program: Program;
let banned: Map<StepKind, string>;
/**
 * The known nodes, for each shape of shared memory. Objects with the same regions and heap behave alike, whatever size
 * they were built with.
 */
const keysByShape = new Map<string, Map<string, number>>();
/** For each size, how each thread's object is built, and the memory that thread 0's constructor leaves. */
const constructions = new Map<number, { origins: ObjectOrigin[]; words: Int32Array }>();

/** `allowed` is JSON. */
export function load(submission: ProgramFactory, driver: ProgramFactory | undefined, allowed: string): void {
  program = { submission, driver };
  banned = kindsOutside(JSON.parse(allowed));
}

const shapeOf = ({ regions }: ThreadRun): string => regions.map(({ type, length }) => type + length).join();

function restingKey(run: ThreadRun): string | undefined {
  const snapshot = new Snapshot(run);
  const key = snapshot.take(run.roots);
  return snapshot.complete ? key : undefined;
}

const MAX_CONSTRUCTOR_STEPS = 3_000_000;

/** Runs the constructor, and gives a `Construction` as JSON. At each size, thread 0 must be started first. */
export function start(size: number, thread: number): string {
  const words = new Map<number, number>();
  const origin: ObjectOrigin = { program, size, thread, constructorResults: [] };
  const run = new ThreadRun(origin, (step, replay) => {
    const result = step.kind.model(memoryOver(words), thread, step, 0);
    if (result === MISUSED) replay.fail("misuse", `The constructor misuses ${step.kind.name} on line ${replay.line}.`);
    if (result === BLOCKED || origin.constructorResults.length > MAX_CONSTRUCTOR_STEPS) {
      const kind = result === BLOCKED ? "deadlock" : "livelock";
      replay.fail(kind, `The constructor never gets past line ${replay.line}, and no other thread has started yet.`);
    }
    return result;
  });
  if (run.fault || !run.instance) return JSON.stringify({ fault: run.fault });
  if (thread > 0) {
    (constructions.get(size)?.origins as ObjectOrigin[])[thread] = origin;
    return JSON.stringify({ shape: shapeOf(run) } satisfies Construction);
  }
  const names = regionNames(run.instance, run);
  const regions = run.regions.map((region, index) => ({
    ...region,
    name: names.get(region) ?? `${region.type === "array" ? "shared" : region.type}${index + 1}`,
  }));
  const memory = [...words].filter(([, value]) => value !== 0);
  const last = regions.at(-1);
  const initial = new Int32Array(last ? last.base + last.length : FIRST_ADDRESS);
  for (const [address, value] of memory) initial[address] = value;
  constructions.set(size, { origins: [origin], words: initial });
  return JSON.stringify({ shape: shapeOf(run), layout: { regions, memory } } satisfies Construction);
}

function nodeAtRest(run: ThreadRun, origin: ObjectOrigin, history: CallHistory, coarse: boolean): number {
  const shape = `${coarse}${shapeOf(run)}`;
  const keys = keysByShape.get(shape) ?? new Map<string, number>();
  keysByShape.set(shape, keys);
  const key = restingKey(run);
  const { length } = history;
  return (
    (key ? keys.get(key) : undefined) ??
    numberOf(rootNode({ ...origin, history: () => history.calls(length), coarse, keys }), key)
  );
}

/** The first node of a thread's exact or coarse automaton. Its constructor must have run without a fault. */
export function root(size: number, thread: number, coarse: boolean): number {
  const origin = constructions.get(size)?.origins[thread] as ObjectOrigin;
  return nodeAtRest(new ThreadRun(origin), origin, new CallHistory(), coarse);
}

/** The node at which a thread of an executor rests between two calls. */
export function rootAfter(executor: Executor, thread: number, coarse: boolean): number {
  const object = executor.objectOf(thread);
  return nodeAtRest(object.atRest(false), object.origin, object.history, coarse);
}

/** `options` is JSON. */
export function newExecutor(size: number, threads: number, options: string): Executor {
  const { origins, words } = constructions.get(size) as { origins: ObjectOrigin[]; words: Int32Array };
  return new Executor(origins.slice(0, threads), words, banned, JSON.parse(options));
}

/** `input` is a step's result, or a call as JSON. */
function child(from: number, input: number | string, thread: number): Node {
  const parent = nodes[from] as Node;
  return typeof input === "number" || !input.startsWith("{")
    ? childOf(parent, input, thread)
    : childOf(parent, JSON.parse(input), thread, `${from}${input}`);
}

/** Whether any run for the current reply asked which thread it is on. */
let askedThreadId = false;

/** Learning a call costs the square of its steps, so a call with more than these is left to a coarse search. */
const MAX_EXACT_STEPS = 600;

/** Runs the code as far as a new node, and works out whether that is a place where the thread has been before. */
function arrive(node: Node, skipped?: number): Arrival {
  const { rest, inputs } = callLeadingTo(node);
  if (inputs.length > MAX_EXACT_STEPS && !node.root.coarse) {
    return { to: "fault", fault: { kind: "livelock", message: "", line: 0, inconclusive: true } };
  }
  const run = runCall(node);
  const { fault, pending: step, result, line } = run;
  askedThreadId ||= run.askedThreadId;
  if (fault) return { to: "fault", fault };
  if (!step) {
    const next = isUnchanged(rest) ? (rest.id as number) : numberOf(node, restingKey(run));
    return { to: "return", node: next, result };
  }
  const at = (id: number): Arrival => ({ to: "step", node: id, ...textOf(step, line), skipped });
  const plan = run.plan();
  const within = plan && runCall(node, { plan }).key(inputs);
  const key = within && `${node.operation}${askedThreadId ? node.thread : ""}${within}`;
  if (!node.root.coarse || (key && node.root.keys.has(key))) return at(numberOf(node, key));

  const detour = skipped ? undefined : shortcut(node, { step, line });
  if (typeof detour === "number") return at(detour);
  if (detour) return arrive(detour.node, detour.skipped);
  node.next = { step, line };
  return at(numberOf(node, key));
}

/**
 * Where a thread goes from a node on one input, as a `Reply` in JSON. Coming back to an earlier place gives that
 * place's node.
 */
export function follow(from: number, input: number | string, thread: number): string {
  askedThreadId = false;
  const arrival = arrive(child(from, input, thread));
  return JSON.stringify({ arrival, askedThreadId, work: takeWork() } satisfies Reply);
}
