// Makes the debugger's drawing of a ring or a list, by filling in its shape from the current memory.
import type { Execution } from "../explorer/execution/execution";
import { isTaken, poolSize } from "../sync/node-pool";
import type { Drawing, ListNode } from "./replay";
import { type Column, type Shape, unpacked, type Word } from "./shapes";

const MOST = 24;

export function drawingOf(shape: Shape, { system, memory, names }: Execution): Drawing | undefined {
  const regionCalled = (name: string): (typeof system.layout.regions)[number] | undefined =>
    system.layout.regions.find((region) => region.name === name);
  const read = ({ array, index }: Word): number => {
    const { base = 0, length = 0 } = regionCalled(array) ?? {};
    return index < length ? memory.get(base + index) : 0;
  };
  const cell = ({ array, offset, stride }: Column, place: number): number =>
    read({ array, index: offset + stride * place });
  const nameOf = ({ array, index }: Word): string => names.address((regionCalled(array)?.base ?? 0) + index);

  if (shape.kind === "ring") {
    const { array, offset, stride } = shape.slots;
    const length = Math.ceil(((regionCalled(array)?.length ?? 0) - offset) / stride);
    const indices = shape.indices.map((index) => ({
      name: nameOf(index),
      role: index.role,
      slot: (read(index) >>> 0) % length,
    }));
    return length > 0 && length <= MOST
      ? { kind: "ring", name: array, slots: Array.from({ length }, (_, slot) => cell(shape.slots, slot)), indices }
      : undefined;
  }

  const pool = regionCalled(shape.pool);
  if (!pool) return undefined;
  const roots = shape.roots.map((root) => ({ name: nameOf(root), node: unpacked(read(root), root) }));
  const nextOf = (node: number): number => unpacked(cell(shape.link, node), shape.link);
  const all = Array.from({ length: Math.min(poolSize(pool), MOST) }, (_, index) => index + 1);
  const taken = all.filter((node) => isTaken(memory, pool, node));
  // The longest chain from a root goes first. Then come nodes that a thread holds alone, or that have been cut off.
  const reach = (start: number, seen = new Set<number>()): number[] =>
    all.includes(start) && !seen.has(start) ? [start, ...reach(nextOf(start), seen.add(start))] : [];
  const longestFirst = (nodes: number[]): number[] => nodes.toSorted((a, b) => reach(b).length - reach(a).length);
  const drawn = new Set<number>();
  const chains = [...longestFirst(roots.map(({ node }) => node)), ...longestFirst(taken)].map((start) =>
    reach(start, drawn).map(
      (node): ListNode => ({
        node,
        value: shape.value && cell(shape.value, node),
        next: nextOf(node),
        isFree: !taken.includes(node),
        roots: roots.filter((root) => root.node === node).map(({ name }) => name),
      }),
    ),
  );
  return { kind: "list", name: shape.pool, chains: chains.filter((chain) => chain.length > 0) };
}
