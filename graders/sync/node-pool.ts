// A pool starts with three words: the head of the list of freed nodes, the highest node ever handed out, and the number
// in use. Then comes a word for each node, which is TAKEN or the next node in that list. Zeroed memory is thus a pool
// with every node free.

import { allocatePrimitive, current } from "./machine";
import { type Memory, MISUSED, type Region, stepKind } from "./step";

const [LAST_FREED, EVER_USED, IN_USE] = [0, 1, 2];
const TAKEN = -1;
const wordOf = (pool: number, node: number): number => pool + IN_USE + node;

/** `a` is the size of the pool. */
export const ALLOC = stepKind({
  name: "alloc",
  model(memory, _, { address, a }) {
    let node = memory.get(address + LAST_FREED);
    if (node !== 0) {
      memory.set(address + LAST_FREED, memory.get(wordOf(address, node)));
    } else {
      node = memory.get(address + EVER_USED) + 1;
      if (node > a) return 0;
      memory.set(address + EVER_USED, node);
    }
    memory.set(wordOf(address, node), TAKEN);
    memory.set(address + IN_USE, memory.get(address + IN_USE) + 1);
    return node;
  },
  describe: ({ address }, node, names) => `${names.address(address)}.alloc() -> ${node}`,
});

/** `a` is the node and `b` the size of the pool. */
export const FREE = stepKind({
  name: "free",
  model(memory, _, { address, a, b }) {
    if (a < 1 || a > b || memory.get(wordOf(address, a)) !== TAKEN) return MISUSED;
    memory.set(wordOf(address, a), memory.get(address + LAST_FREED));
    memory.set(address + LAST_FREED, a);
    memory.set(address + IN_USE, memory.get(address + IN_USE) - 1);
    return 0;
  },
  describe: ({ address, a }, _, names) => `${names.address(address)}.free(${a})`,
  misuse: ({ a, b }) =>
    a < 1 || a > b ? `frees ${a}, which is not a node of the pool` : `frees node ${a}, which is already free`,
});

export const poolSize = ({ length }: Region): number => length - wordOf(0, 0) - 1;
export const isTaken = (memory: Memory, { base }: Region, node: number): boolean =>
  memory.get(wordOf(base, node)) === TAKEN;

export const highestNode = (memory: Memory, { base }: Region): number => memory.get(base + EVER_USED);

/** The addresses of the list of freed nodes: that of its head, and that to which a node's number adds up to its link. */
export const poolLinks = ({ base }: Region): { firstFree: number; nextFree: number } => ({
  firstFree: base + LAST_FREED,
  nextFree: wordOf(base, 0),
});

export function nodesInUse(memory: Memory, regions: readonly Region[]): number {
  let nodes = 0;
  for (const { type, base } of regions) if (type === "pool") nodes += memory.get(base + IN_USE);
  return nodes;
}

export class NodePool {
  readonly #address: number;
  readonly #size: number;

  constructor(size: number) {
    if (!Number.isInteger(size) || size < 0)
      current.machine.fail("misuse", `A NodePool was given a size of ${size}. A size is a whole number, 0 or more.`);
    this.#size = size;
    this.#address = allocatePrimitive(this, "pool", wordOf(0, size) + 1, "A NodePool");
  }

  alloc(): number {
    return current.machine.step(ALLOC, this.#address, this.#size, 0) as number;
  }

  free(node: number): void {
    if (node !== (node | 0)) current.machine.fail("misuse", `NodePool.free was given ${node}, which is not a node.`);
    current.machine.step(FREE, this.#address, node, this.#size);
  }
}
