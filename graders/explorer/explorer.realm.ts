// Runs inside the submission's realm, and learns each thread's automaton on demand. Only numbers and JSON cross to the
// explorer.
import type { Instance, Program, ProgramFactory } from "../realm/submission";
import { BLOCKED, MISUSED, memoryOver, type Step } from "../sync/step";
import { fieldValues, regionNames } from "./fields";
import { shortcut } from "./laps";
import { childOf, type Node, nodes, numberOf, playTo, replayTo, rootNode } from "./nodes";
import { type Arrival, type Construction, hasDawdled, type Reply } from "./protocol";
import { type Origin, Replay } from "./replay";
import { isKept, play, playAfresh, takeWork } from "./runs";
import { variablesAt } from "./scopes";
import { Snapshot } from "./snapshot";

let program: Program;
/** Objects with the same shared regions and the same heap behave alike, whatever size they were given. */
const keysByShape = new Map<string, Map<string, number>>();

export function load(submission: ProgramFactory, driver: ProgramFactory | undefined): void {
  program = { submission, driver };
}

function restingKey(run: Replay): string | undefined {
  const snapshot = new Snapshot(run);
  const key = snapshot.take(run.roots);
  return snapshot.complete ? key : undefined;
}

function atStep(
  node: number,
  { kind, address, a, b, wide }: Step,
  { line, localWork, output }: Pick<Replay, "line" | "localWork" | "output">,
  skipped?: number,
): Arrival {
  return { to: "step", node, kind: kind.name, address, a, b, wide, line, localWork, skipped, output };
}

const MAX_CONSTRUCTOR_STEPS = 3_000_000;

export function start(size: number, thread: number): string {
  const words = new Map<number, number>();
  const origin: Origin = { program, size, thread, prelude: [] };
  const run = new Replay(origin, (step, replay) => {
    const result = step.kind.model(memoryOver(words), thread, step, 0);
    if (result === MISUSED) replay.fail("misuse", `The constructor misuses ${step.kind.name} on line ${replay.line}.`);
    if (result === BLOCKED || origin.prelude.length > MAX_CONSTRUCTOR_STEPS) {
      const kind = result === BLOCKED ? "deadlock" : "livelock";
      replay.fail(kind, `The constructor never gets past line ${replay.line}, and no other thread has started yet.`);
    }
    return result;
  });
  if (run.fault || !run.instance) return JSON.stringify({ fault: run.fault });
  const names = regionNames(run.instance, run);
  const regions = run.regions.map((region, index) => ({
    ...region,
    name: names.get(region) ?? `${region.type === "array" ? "shared" : region.type}${index + 1}`,
  }));
  const memory = [...words].filter(([, value]) => value !== 0);
  const key = restingKey(run);
  const root = (coarse: boolean): number => {
    const shape = `${coarse}${regions.map(({ type, length }) => type + length)}`;
    const keys = keysByShape.get(shape) ?? new Map<string, number>();
    keysByShape.set(shape, keys);
    return numberOf(rootNode({ ...origin, coarse, keys }), key);
  };
  return JSON.stringify({ exact: root(false), coarse: root(true), layout: { regions, memory } } satisfies Construction);
}

/** `input` is a step's result, or a call as JSON. */
function child(from: number, input: number | string, thread: number): Node {
  const parent = nodes[from] as Node;
  return typeof input === "number" || !input.startsWith("{")
    ? childOf(parent, input, thread)
    : childOf(parent, JSON.parse(input), thread, `${from}${input}`);
}

/** Whether any run for the current reply asked which thread it is on. */
let personal = false;

/** Learning an operation costs the square of its length, so one that is longer than this is left to a coarse search. */
const MAX_EXACT_STEPS = 600;

function arrive(node: Node, skipped?: number): Arrival {
  const { rest, inputs } = playTo(node);
  if (inputs.length > MAX_EXACT_STEPS && !node.root.coarse) {
    return { to: "fault", fault: { kind: "livelock", message: "", line: 0, inconclusive: true }, output: [] };
  }
  const run = play(node);
  const { fault, pending: step, result, output, line, localWork } = run;
  personal ||= run.personal;
  if (fault) return { to: "fault", fault, output };
  if (!step) {
    const next = isKept(rest) ? (rest.id as number) : numberOf(node, restingKey(run));
    return { to: "return", node: next, result, output };
  }
  const at = (id: number): Arrival => atStep(id, step, { line, localWork, output }, skipped);
  const plan = run.plan();
  const within = plan && play(node, { plan }).key(inputs);
  const key = within && `${node.operation}${personal ? node.thread : ""}${within}`;
  if (!node.root.coarse || (key && node.root.keys.has(key))) return at(numberOf(node, key));

  const detour = skipped ? undefined : shortcut(node, { step, line });
  if (typeof detour === "number") return at(detour);
  if (detour) return arrive(detour.node, detour.skipped);
  node.next = { step, line };
  return at(numberOf(node, key));
}

/** Where a thread goes from a node on one input. A place where it has been before is the same node. */
export function follow(from: number, input: number | string, thread: number): string {
  personal = false;
  const arrivals = [arrive(child(from, input, thread))];
  return JSON.stringify({ arrivals, personal, work: takeWork() } satisfies Reply);
}

/**
 * Like `follow`, with no merging, and going on alone against a copy of memory for up to `limit` steps. A long spin
 * then costs one run and not one for each step. Each arrival follows from the model's result for the one before.
 */
export function runAhead(
  from: number,
  input: number | string,
  thread: number,
  memoryJson: string,
  limit: number,
): string {
  const memory = memoryOver(new Map(JSON.parse(memoryJson)));
  const arrivals: Arrival[] = [];
  let workAtStart: number | undefined;
  let node = child(from, input, thread);
  const { fault, pending, result, output } = playAfresh(node, (step, run) => {
    arrivals.push(atStep(numberOf(node, undefined), step, run));
    workAtStart ??= run.localWork;
    if (arrivals.length > limit || hasDawdled(arrivals.length, run.localWork - workAtStart)) return undefined;
    if (step.kind.spurious?.(memory, thread, step)) return undefined;
    const answer = step.kind.model(memory, thread, step, 0);
    if (answer === BLOCKED || answer === MISUSED) return undefined;
    node = childOf(node, answer, thread);
    return answer;
  });
  if (fault) arrivals.push({ to: "fault", fault, output });
  else if (!pending) arrivals.push({ to: "return", node: numberOf(node, undefined), result, output });
  return JSON.stringify({ arrivals, personal: true, work: takeWork() + 10 * arrivals.length } satisfies Reply);
}

/** The ordinary fields and module variables that changed on the way to a node. */
export function changedFields(node: number): string {
  const first = new Map<string, string>();
  const changed = new Set<string>();
  replayTo(nodes[node] as Node, (run) => {
    for (const [name, value] of fieldValues(run.instance as Instance, run)) {
      if (!first.has(name)) first.set(name, value);
      else if (first.get(name) !== value) changed.add(name);
    }
  });
  return JSON.stringify([...changed].slice(0, 6));
}

export function variables(node: number, isRunning: boolean): string {
  return JSON.stringify(variablesAt(nodes[node] as Node, isRunning));
}
