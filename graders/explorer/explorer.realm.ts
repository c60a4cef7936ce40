// Runs inside the submission's realm, and learns each thread's automaton on demand. A node is a place where a thread
// can be, and remembers one list of inputs that leads there. Only numbers and JSON cross to the explorer.
import type { Call } from "../problem/scenario";
import type { ProgramFactory } from "../realm/submission";
import { BLOCKED, MISUSED, memoryOver, type Step } from "../sync/step";
import { fieldValues, regionNames } from "./fields";
import { type Arrival, type Construction, hasDawdled, type Reply } from "./protocol";
import { type Input, Replay, type Script } from "./replay";

interface Node {
  root: Pick<Script, "size" | "thread" | "prelude"> & { keys: Map<string, number> };
  parent?: Node;
  input?: Input;
  /** The node between operations that the current one began in, and its call. */
  operation: string;
}

const nodes: Node[] = [];
let factory: ProgramFactory;

export function load(program: ProgramFactory): void {
  factory = program;
}

function scriptTo(node: Node, ...more: Input[]): Script {
  const inputs: Input[] = [];
  for (let at = node; at.parent; at = at.parent) inputs.push(at.input as Input);
  const { size, thread, prelude } = node.root;
  return { factory, size, thread, prelude, inputs: [...inputs.reverse(), ...more] };
}

function add(node: Node, key: string | undefined): number {
  const known = key === undefined ? undefined : node.root.keys.get(key);
  if (known !== undefined) return known;
  if (key !== undefined) node.root.keys.set(key, nodes.length);
  return nodes.push(node) - 1;
}

function restingKey(run: Replay): string | undefined {
  const key = run.snapshot.take([() => run.instance?.object, ...(run.instance?.moduleVariables ?? [])]);
  return run.snapshot.complete ? key : undefined;
}

function atStep(node: number, { kind, address, a, b }: Step, { line, localWork }: Replay): Arrival {
  return { to: "step", node, kind: kind.name, address, a, b, line, localWork };
}

const MAX_CONSTRUCTOR_STEPS = 3_000_000;

export function start(size: number, thread: number): string {
  const words = new Map<number, number>();
  const root: Node["root"] = { size, thread, prelude: [], keys: new Map() };
  const run: Replay = new Replay({
    ...scriptTo({ root, operation: "" }),
    answer(step, replay) {
      const result = step.kind.model(memoryOver(words), thread, step, 0);
      if (result === MISUSED)
        replay.fail("misuse", `The constructor misuses ${step.kind.name} on line ${replay.line}.`);
      if (result === BLOCKED || root.prelude.length > MAX_CONSTRUCTOR_STEPS) {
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
  const construction: Construction = {
    node: add({ root, operation: "" }, restingKey(run)),
    layout: { regions, memory },
  };
  return JSON.stringify(construction);
}

function child(from: number, input: Input): Node {
  const parent = nodes[from] as Node;
  const operation = typeof input === "number" ? parent.operation : `${from}:${input.method}(${input.args})`;
  return { root: parent.root, parent, input, operation };
}

const RUN_COST = 50;
const workOf = (run: Replay, { prelude, inputs }: Script): number =>
  RUN_COST + prelude.length + inputs.length + Math.floor(run.localWork / 20) + 4 * run.snapshot.size;

/** Where a thread goes from a node on one input. A place where it has been before is the same node. */
export function follow(from: number, inputJson: string): string {
  const node = child(from, JSON.parse(inputJson) as Call | number);
  const script = scriptTo(node);
  const run = new Replay(script);
  let work = 0;
  let arrival: Arrival;
  if (run.fault) {
    arrival = { to: "fault", fault: run.fault };
  } else if (run.pending) {
    const plan = run.plan();
    const second = plan && new Replay(script, plan);
    const key = second?.key(script.inputs);
    work = second ? workOf(second, script) : 0;
    arrival = atStep(add(node, key && node.operation + key), run.pending, run);
  } else {
    arrival = { to: "return", node: add(node, restingKey(run)), result: run.result };
  }
  const reply: Reply = { arrivals: [{ ...arrival, output: run.output }], work: work + workOf(run, script) };
  return JSON.stringify(reply);
}

/**
 * Like `follow`, with no merging, and going on alone against a copy of memory for up to `limit` steps. A long spin
 * then costs one run and not one for each step. Each arrival follows from the model's result for the one before.
 */
export function runAhead(from: number, inputJson: string, memoryJson: string, limit: number): string {
  const memory = memoryOver(new Map(JSON.parse(memoryJson)));
  const arrivals: Reply["arrivals"] = [];
  let workAtStart: number | undefined;
  let node = child(from, JSON.parse(inputJson) as Call | number);
  const script = scriptTo(node);
  const run = new Replay({
    ...script,
    answer(step, replay) {
      const id = add(node, undefined);
      arrivals.push({ ...atStep(id, step, replay), output: replay.output });
      workAtStart ??= replay.localWork;
      if (arrivals.length > limit || hasDawdled(arrivals.length, replay.localWork - workAtStart)) return undefined;
      if (step.kind.spurious?.(memory, script.thread, step)) return undefined;
      const result = step.kind.model(memory, script.thread, step, 0);
      if (result >= BLOCKED) return undefined;
      node = child(id, result);
      return result;
    },
  });
  const { fault, result, output } = run;
  if (fault) arrivals.push({ to: "fault", fault, output });
  else if (!run.pending) arrivals.push({ to: "return", node: add(node, undefined), result, output });
  return JSON.stringify({ arrivals, work: workOf(run, script) + 10 * arrivals.length } satisfies Reply);
}

/** The ordinary fields and module variables that changed on the way to a node. */
export function changedFields(node: number): string {
  const first = new Map<string, string>();
  const changed = new Set<string>();
  const rested: NonNullable<Script["rested"]> = (instance, replay) => {
    for (const [name, value] of fieldValues(instance, replay)) {
      if (!first.has(name)) first.set(name, value);
      else if (first.get(name) !== value) changed.add(name);
    }
  };
  const run = new Replay({ ...scriptTo(nodes[node] as Node), rested });
  if (run.instance) rested(run.instance, run);
  return JSON.stringify([...changed].slice(0, 6));
}
