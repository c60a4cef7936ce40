// Inside the submission's realm: the nodes of the automata. A node is a place where a thread can be, and remembers one
// list of inputs that leads there. Threads share nodes for as long as their code has not asked which thread it is on.
import type { Step } from "../../sync/step";
import { type CallRun, type Input, type ObjectOrigin, ThreadRun } from "./thread-run";

export interface Root extends ObjectOrigin {
  coarse: boolean;
  /** The calls that the thread has made before its automaton begins. */
  history: readonly CallRun[];
  /** The nodes of this automaton, by the key of their state. */
  keys: Map<string, number>;
}

export interface Node {
  root: Root;
  parent: Node | undefined;
  input: Input | undefined;
  /** The thread that got here first. */
  thread: number;
  /** The node between operations that the current one began in, and its call. */
  operation: string;
  /** None for a node that a run only passed through. */
  id: number | undefined;
  /** In a coarse automaton: the step that the thread takes next. */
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

/** The operation that leads to a node, and the node at rest that it began in. */
export function callLeadingTo(node: Node): CallRun & { rest: Node } {
  const inputs: Input[] = [];
  let rest = node;
  do {
    inputs.push(rest.input as Input);
    rest = rest.parent as Node;
  } while (typeof inputs.at(-1) !== "object");
  return { thread: node.thread, inputs: inputs.reverse(), rest };
}

/** A new run that has been through every operation up to a node. */
export function replayTo(node: Node): ThreadRun {
  const plays: CallRun[] = [];
  for (let at = node; at.parent; at = (plays.at(-1) as ReturnType<typeof callLeadingTo>).rest)
    plays.push(callLeadingTo(at));
  const run = new ThreadRun(node.root);
  for (const play of [...node.root.history, ...plays.reverse()]) run.play(play);
  return run;
}

/** The number of the node with this key, which is the given one if there is none yet. */
export function numberOf(node: Node, key: string | undefined): number {
  const known = key === undefined ? undefined : node.root.keys.get(key);
  if (known !== undefined) return known;
  if (key !== undefined) node.root.keys.set(key, nodes.length);
  node.id = nodes.push(node) - 1;
  return node.id;
}
