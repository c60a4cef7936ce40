// Works out how a submission lays out a ring or a linked list, from what it does and not from its names. A sample run
// puts in and takes out a few items, and a guess must fit memory after each of those calls. If no guess fits, there is
// no drawing.
import type { Layout } from "../explorer/automata/protocol";
import { Execution } from "../explorer/execution/execution";
import type { LoadedSubmission } from "../explorer/execution/system";
import { parseScenario } from "../scenario/scenario";
import { ALLOC, isTaken } from "../sync/node-pool";

/** A word is given by its array's name and not by its address, so that a shape holds at any size. */
export interface Word {
  array: string;
  index: number;
}

/** One word for each node or slot. */
export interface Column {
  array: string;
  offset: number;
  stride: number;
}

/** Where a node's number lies in a word that may also hold a count. */
export interface Packing {
  shift: number;
  mask: number;
}

export type Shape =
  | { kind: "ring"; slots: Column; indices: (Word & { role: "read" | "write" })[] }
  | { kind: "list"; pool: string; link: Column & Packing; value?: Column; roots: (Word & Packing)[] };

const PACKINGS: Packing[] = [0, 16, 8].flatMap((shift) => [0xffff, 0xfff, 0xff].map((mask) => ({ shift, mask })));
export const unpacked = (word: number, { shift, mask }: Packing): number => (word >>> shift) & mask;

const SIZE = 8;
const ITEMS = [1001, 1002, 1003, 1004];
/**
 * The calls of the sample run. A number is an item to put, and `undefined` takes one. In this order the count of items
 * soon differs from every index.
 */
const PLAN = [1001, 1002, 1003, undefined, 1004, undefined, undefined];
const MAX_WORDS = 4096;

interface SampledCall {
  item?: number;
  /** The node that the call allocated. */
  node?: number;
  before: Int32Array;
  after: Int32Array;
}

function sampleRun(submission: LoadedSubmission): { layout: Layout; calls: SampledCall[] } | undefined {
  const operations = Object.entries(submission.definition.operations).filter(([, { ends }]) => !ends);
  const [put, take] = [1, 0].map((wanted) => operations.find(([, { arity }]) => arity === wanted)?.[0]);
  if (!put) return undefined;
  const plan = PLAN.filter((item) => item || take);
  // Each call is a stage of its own, and the taker is another thread, as some problems demand.
  const text = plan.map((item) => (item ? `${put}(${item})` : `| ${take}`)).join(" ; ");
  const system = submission.systemFor(parseScenario(text, SIZE, submission.definition));
  if ("kind" in system) return undefined;
  const execution = new Execution(system);
  const words = (): Int32Array => Int32Array.from({ length: MAX_WORDS }, (_, address) => execution.memory.get(address));
  const calls: SampledCall[] = [];
  for (const item of plan) {
    const [thread, before] = [item ? 0 : 1, words()];
    let node: number | undefined;
    let event = "stepped";
    for (let steps = 0; event === "stepped" && steps < 200; steps++) {
      const { step } = execution.next(thread);
      if (step.kind === ALLOC)
        node = ALLOC.model({ get: execution.memory.get, set: () => {} }, thread, step, 0) as number;
      event = execution.move(thread);
    }
    if (event !== "returned") break;
    calls.push({ item, node, before, after: words() });
  }
  return { layout: system.layout, calls };
}

/** `room` is how many words of the array follow. */
type Placed<Place> = Place & { address: number; room: number };

function wordsIn({ regions }: Layout): Placed<Word>[] {
  return regions
    .filter(({ type, base, length }) => type === "array" && base + length <= MAX_WORDS)
    .flatMap(({ name, base, length }) =>
      Array.from({ length: Math.min(length, 160) }, (_, index) => ({
        array: name,
        index,
        address: base + index,
        room: length - 1 - index,
      })),
    );
}

function ringIn(layout: Layout, calls: SampledCall[]): Shape | undefined {
  const [puts, takes] = [calls.filter(({ item }) => item), calls.filter(({ item }) => !item)];
  const words = wordsIn(layout);
  const [first, second] = puts.map(({ item, after }) => words.find(({ address }) => after[address] === item));
  if (!first || !second || first.array !== second.array || second.index <= first.index || puts.length < ITEMS.length)
    return undefined;
  const slots = { array: first.array, offset: first.index, stride: second.index - first.index };
  if (!puts.every(({ item, after }, slot) => after[first.address + slot * slots.stride] === item)) return undefined;
  // The nth put and the nth take each find their own index at n.
  const counting = (calls: SampledCall[], role: "read" | "write"): (Word & { role: typeof role })[] =>
    calls.length < 3
      ? []
      : words
          .filter(({ address }) => calls.every(({ before }, slot) => before[address] === slot))
          .slice(0, 1)
          .map(({ array, index }) => ({ array, index, role }));
  const indices = [...counting(takes, "read"), ...counting(puts, "write")];
  return indices.length > 0 ? { kind: "ring", slots, indices } : undefined;
}

function listIn(layout: Layout, calls: SampledCall[]): Shape | undefined {
  const pool = layout.regions.find(({ type }) => type === "pool");
  const puts = calls.slice(0, 3);
  const [nodes, full] = [puts.map(({ node = 0 }) => node), puts[2]?.after];
  if (!pool || !full || nodes.includes(0)) return undefined;
  const words = wordsIn(layout);
  const columns = words
    .filter(({ index }) => index < 4)
    .flatMap(({ index, ...word }) => [1, 2, 3, 4].map((stride) => ({ ...word, offset: index, stride })))
    .filter(({ stride, room }) => stride * Math.max(...nodes) <= room);
  const at = (memory: Int32Array, { address, stride }: Placed<Column>, node: number): number =>
    memory[address + stride * node] ?? 0;
  const isChain = (link: Placed<Column> & Packing, [a = 0, b = 0, c = 0]: number[]): boolean =>
    [a, b, c].every((node, place) => unpacked(at(full, link, node), link) === ([b, c][place] ?? 0));
  const link = columns
    .flatMap((column) => PACKINGS.map((packing) => ({ ...column, ...packing })))
    .find((one) => isChain(one, nodes) || isChain(one, nodes.toReversed()));
  if (!link) return undefined;
  const value = columns.find((column) => puts.every(({ item, node = 0 }) => at(full, column, node) === item));
  // A root, such as the head or the tail, leads to the newest node after every put, and never to a free node. A count
  // of items soon fails that test.
  const leadsOn = (root: Placed<Word> & Packing): boolean =>
    calls.every(({ item, node, after }) => {
      let here = unpacked(after[root.address] ?? 0, root);
      for (let hops = 0; item && here && here !== node && hops < SIZE; hops++)
        here = unpacked(at(after, link, here), link);
      const memory = { get: (address: number) => after[address] ?? 0, set: () => {} };
      return item ? here === node : here === 0 || (here <= SIZE + 1 && isTaken(memory, pool, here));
    });
  const roots = words
    .filter((word) => word.array !== link.array && word.array !== value?.array)
    .flatMap((word) => PACKINGS.map((packing) => ({ ...word, ...packing })).find(leadsOn) ?? []);
  return { kind: "list", pool: pool.name, link, value, roots: roots.slice(0, 6) };
}

export function shapeOf(submission: LoadedSubmission): Shape | undefined {
  const { layout, calls = [] } = sampleRun(submission) ?? {};
  return layout && (listIn(layout, calls) ?? ringIn(layout, calls));
}
