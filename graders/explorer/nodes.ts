// Inside the submission's realm: the nodes of the threads' automata. A node is a place where a thread can be, and
// remembers one list of inputs that leads there.
import type { Step } from "../sync/step";
import type { Input, Script } from "./replay";

export interface Root extends Omit<Script, "inputs"> {
  coarse: boolean;
  /** The nodes of this automaton, by the key of their state. */
  keys: Map<string, number>;
}

export interface Node {
  root: Root;
  parent: Node | undefined;
  input: Input | undefined;
  /** The node between operations that the current one began in, and its call. */
  operation: string;
  /** In a coarse automaton: the step that the thread takes next, and the node's number unless it was skipped. */
  next?: { step: Step; line: number; id?: number };
}

export const nodes: Node[] = [];

export function rootNode(root: Root): Node {
  return { root, parent: undefined, input: undefined, operation: "" };
}

export function childOf(parent: Node, input: Input, operation = parent.operation): Node {
  return { root: parent.root, parent, input, operation };
}

export function scriptTo(node: Node): Script {
  const inputs: Input[] = [];
  for (let at = node; at.parent; at = at.parent) inputs.push(at.input as Input);
  const { program, size, thread, prelude } = node.root;
  return { program, size, thread, prelude, inputs: inputs.reverse() };
}

/** The number of the node with this key, which is the given one if there is none yet. */
export function numberOf(node: Node, key: string | undefined): number {
  const known = key === undefined ? undefined : node.root.keys.get(key);
  if (known !== undefined) return known;
  if (key !== undefined) node.root.keys.set(key, nodes.length);
  return nodes.push(node) - 1;
}
