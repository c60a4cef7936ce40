// Runs inside the submission's realm. A node of an automaton is a place where a thread can be, and remembers one list
// of inputs that leads there. Threads share nodes for as long as their code has not asked for its `threadId()`.
import type { Step } from "../../sync/step";
import { type CallRun, type Input, type ObjectOrigin, ThreadRun } from "./thread-run";

export interface Root extends ObjectOrigin {
  coarse: boolean;
  /** The calls that the thread has made before its automaton begins. */
  history(): Iterable<CallRun>;
  /** The nodes of this automaton, by the key of their state. */
  keys: Map<string, number>;
}

export interface Node {
  root: Root;
  parent: Node | undefined;
  input: Input | undefined;
  /** The thread that got here first. */
  thread: number;
  /** Identifies the current call: the node at which it began, and its method and arguments. */
  operation: string;
  /** A node that a run only passed through has no number. */
  id: number | undefined;
  /** The step that the thread takes next. Only a coarse automaton records it. */
  next: { step: Step; line: number } | undefined;
}

export const nodes: Node[] = [];

export function rootNode(root: Root): Node {
  return {
    root,
    parent: undefined,
    input: undefined,
    thread: root.thread,
    operation: "",
    id: undefined,
    next: undefined,
  };
}

export function childOf(parent: Node, input: Input, thread: number, operation = parent.operation): Node {
  return { root: parent.root, parent, input, thread, operation, id: undefined, next: undefined };
}

/** The inputs of the call that leads to a node, and the node at which that call began. */
export function callLeadingTo(node: Node): CallRun & { rest: Node } {
  const inputs: Input[] = [];
  let rest = node;
  do {
    inputs.push(rest.input as Input);
    rest = rest.parent as Node;
  } while (typeof inputs.at(-1) !== "object");
  return { thread: node.thread, inputs: inputs.reverse(), rest };
}

/** Builds a new object, and replays on it every call up to a node. */
export function replayTo(node: Node): ThreadRun {
  const calls: CallRun[] = [];
  for (let at = node; at.parent; at = (calls.at(-1) as ReturnType<typeof callLeadingTo>).rest)
    calls.push(callLeadingTo(at));
  const run = new ThreadRun(node.root);
  for (const callRun of [...node.root.history(), ...calls.reverse()]) run.runCall(callRun);
  return run;
}

/** The number of the node that has this key. If there is none yet, the given node gets the key and a new number. */
export function numberOf(node: Node, key: string | undefined): number {
  const known = key === undefined ? undefined : node.root.keys.get(key);
  if (known !== undefined) return known;
  if (key !== undefined) node.root.keys.set(key, nodes.length);
  node.id = nodes.push(node) - 1;
  return node.id;
}
