// Runs inside the submission's realm, and learns each thread's automaton on demand. Only numbers and JSON cross to the
// explorer.
import type { Program, ProgramFactory } from "../realm/submission";
import { BLOCKED, MISUSED, memoryOver, type Step } from "../sync/step";
import { fieldValues, regionNames } from "./fields";
import { shortcut } from "./laps";
import { childOf, type Node, nodes, numberOf, rootNode, scriptTo } from "./nodes";
import { type Arrival, type Construction, hasDawdled, type Reply } from "./protocol";
import { type Input, Replay, type Script } from "./replay";

let program: Program;

export function load(submission: ProgramFactory, driver: ProgramFactory | undefined): void {
  program = { submission, driver };
}

function restingKey(run: Replay): string | undefined {
  const key = run.snapshot.take([() => run.instance?.object, ...(run.instance?.moduleVariables ?? [])]);
  return run.snapshot.complete ? key : undefined;
}

function atStep(
  node: number,
  { kind, address, a, b }: Step,
  { line, localWork, output }: Replay,
  skipped?: number,
): Arrival {
  return { to: "step", node, kind: kind.name, address, a, b, line, localWork, skipped, output };
}

const MAX_CONSTRUCTOR_STEPS = 3_000_000;

export function start(size: number, thread: number): string {
  const words = new Map<number, number>();
  const script = { program, size, thread, prelude: [] };
  const run: Replay = new Replay({
    ...script,
    inputs: [],
    answer(step, replay) {
      const result = step.kind.model(memoryOver(words), thread, step, 0);
      if (result === MISUSED)
        replay.fail("misuse", `The constructor misuses ${step.kind.name} on line ${replay.line}.`);
      if (result === BLOCKED || script.prelude.length > MAX_CONSTRUCTOR_STEPS) {
        const kind = result === BLOCKED ? "deadlock" : "livelock";
        replay.fail(kind, `The constructor never gets past line ${replay.line}, and no other thread has started yet.`);
      }
      return result;
    },
  });
  if (run.fault || !run.instance) return JSON.stringify({ fault: run.fault });
  const names = regionNames(run.instance, run);
  const regions = run.regions.map((region, index) => ({
    ...region,
    name: names.get(region) ?? `${region.type === "array" ? "shared" : region.type}${index + 1}`,
  }));
  const memory = [...words].filter(([, value]) => value !== 0);
  const key = restingKey(run);
  const root = (coarse: boolean): number => numberOf(rootNode({ ...script, coarse, keys: new Map() }), key);
  return JSON.stringify({ exact: root(false), coarse: root(true), layout: { regions, memory } } satisfies Construction);
}

function child(from: number, inputJson: string): Node {
  const input: Input = JSON.parse(inputJson);
  return childOf(
    nodes[from] as Node,
    input,
    typeof input === "number" ? undefined : `${from}:${input.method}(${input.args})`,
  );
}

const RUN_COST = 50;
let work = 0;

function spend(run: Replay): void {
  work += RUN_COST + run.stepsTaken + Math.floor(run.localWork / 20) + 4 * run.snapshot.size;
}

function replay(script: Script, plan?: number[]): Replay {
  const run = new Replay(script, plan);
  spend(run);
  return run;
}

function reply(arrivals: Arrival[]): string {
  const json = JSON.stringify({ arrivals, work } satisfies Reply);
  work = 0;
  return json;
}

function arrive(node: Node, skipped?: number): Arrival {
  const script = scriptTo(node);
  const run = replay(script);
  const { fault, pending: step, line, result, output } = run;
  if (fault) return { to: "fault", fault, output };
  if (!step) return { to: "return", node: numberOf(node, restingKey(run)), result, output };
  const plan = run.plan();
  const within = plan && replay(script, plan).key(script.inputs);
  const key = within && node.operation + within;
  if (!node.root.coarse || (key && node.root.keys.has(key))) return atStep(numberOf(node, key), step, run, skipped);

  const detour = skipped ? undefined : shortcut(node, { step, line }, spend);
  if (typeof detour === "number") return atStep(detour, step, run);
  if (detour) return arrive(detour.node, detour.skipped);
  node.next = { step, line, id: numberOf(node, key) };
  return atStep(node.next.id as number, step, run, skipped);
}

/** Where a thread goes from a node on one input. A place where it has been before is the same node. */
export function follow(from: number, inputJson: string): string {
  return reply([arrive(child(from, inputJson))]);
}

/**
 * Like `follow`, with no merging, and going on alone against a copy of memory for up to `limit` steps. A long spin
 * then costs one run and not one for each step. Each arrival follows from the model's result for the one before.
 */
export function runAhead(from: number, inputJson: string, memoryJson: string, limit: number): string {
  const memory = memoryOver(new Map(JSON.parse(memoryJson)));
  const arrivals: Arrival[] = [];
  let workAtStart: number | undefined;
  let node = child(from, inputJson);
  const { thread } = node.root;
  const { fault, pending, result, output } = replay({
    ...scriptTo(node),
    answer(step, run) {
      arrivals.push(atStep(numberOf(node, undefined), step, run));
      workAtStart ??= run.localWork;
      if (arrivals.length > limit || hasDawdled(arrivals.length, run.localWork - workAtStart)) return undefined;
      if (step.kind.spurious?.(memory, thread, step)) return undefined;
      const answer = step.kind.model(memory, thread, step, 0);
      if (answer >= BLOCKED) return undefined;
      node = childOf(node, answer);
      return answer;
    },
  });
  if (fault) arrivals.push({ to: "fault", fault, output });
  else if (!pending) arrivals.push({ to: "return", node: numberOf(node, undefined), result, output });
  work += 10 * arrivals.length;
  return reply(arrivals);
}

/** The ordinary fields and module variables that changed on the way to a node. */
export function changedFields(node: number): string {
  const first = new Map<string, string>();
  const changed = new Set<string>();
  const rested: NonNullable<Script["rested"]> = (instance, run) => {
    for (const [name, value] of fieldValues(instance, run)) {
      if (!first.has(name)) first.set(name, value);
      else if (first.get(name) !== value) changed.add(name);
    }
  };
  const run = new Replay({ ...scriptTo(nodes[node] as Node), rested });
  if (run.instance) rested(run.instance, run);
  return JSON.stringify([...changed].slice(0, 6));
}
