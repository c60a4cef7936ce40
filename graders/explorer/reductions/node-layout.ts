// Guesses where a program keeps its pool's nodes: which words are a node's fields, and which words point to nodes.
// Pointers are plain integers, so the guess comes from running the scenario twice, the second time with two nodes
// exchanged, and seeing which addresses and values differ. A wrong guess does no harm, since every edge is checked.
import { ALLOC, FREE, poolLinks, poolSize } from "../../sync/node-pool";
import { type Region, regionIndex, type Step } from "../../sync/step";
import { Execution } from "../execution/execution";
import { memorySize, type System } from "../execution/system";
import type { TracedStep } from "../execution/trace";

/** One word of every node. That of node `n` has the address `base + stride * n`. */
export interface Field {
  base: number;
  stride: number;
}

/** The bits of a word that hold a node's number. The others may hold a count or a mark. */
export interface PointerBits {
  shift: number;
  mask: number;
}

export interface NodeLayout {
  pool: Region;
  fields: Field[];
  /** By address: the field that a word is, and the node that it belongs to. */
  owners: Map<number, { field: Field; node: number }>;
  /** By address. */
  pointers: Map<number, PointerBits>;
}

export const addressOf = ({ base, stride }: Field, node: number): number => base + stride * node;

/** A search on a larger pool is too large to finish, or uses little of it. */
const MAX_NODES = 64;
const [MAX_CALL_STEPS, MAX_CALLS] = [200, 60];
const WHOLE_WORD: PointerBits = { shift: 0, mask: -1 };

/** The steps of the scenario's calls, made one at a time. */
function sampleRun(execution: Execution): TracedStep[] {
  for (let hasReturned = true; hasReturned && execution.calls.length < MAX_CALLS; ) {
    const events = execution.threads.map((thread) => execution.alone(thread, MAX_CALL_STEPS));
    hasReturned = events.includes("returned");
  }
  return execution.trace.steps;
}

/** Makes the pool hand out its next two nodes in the opposite order, and gives them. */
function exchangeNextNodes({ executor }: Execution, pool: Region): number[] {
  const take = (step: Step): number => step.kind.model(executor, 0, step, 0) as number;
  const nodes = [0, 1].map(() => take({ kind: ALLOC, address: pool.base, a: poolSize(pool), b: 0 }));
  for (const node of nodes) take({ kind: FREE, address: pool.base, a: node, b: poolSize(pool) });
  return nodes;
}

/** Adds a field, unless its words are taken or are not all in regions of one type. */
function addField({ pool, fields, owners }: NodeLayout, field: Field, { layout }: System): void {
  const addresses = Array.from({ length: poolSize(pool) }, (_, index) => addressOf(field, index + 1));
  const typeAt = (address: number): string | undefined => {
    const region = layout.regions[regionIndex(layout.regions, address)] as Region;
    return address >= region.base && address < memorySize(layout) && !owners.has(address) ? region.type : undefined;
  };
  const type = typeAt(addressOf(field, 1));
  if (type === undefined || addresses.some((address) => typeAt(address) !== type)) return;
  fields.push(field);
  for (const [index, address] of addresses.entries()) owners.set(address, { field, node: index + 1 });
}

/** Marks the word as a pointer, and with it the same field of every node. */
function addPointer({ pool, owners, pointers }: NodeLayout, address: number, bits: PointerBits): void {
  const field = owners.get(address)?.field;
  if (!field) pointers.set(address, bits);
  for (let node = 1; field && node <= poolSize(pool); node++) pointers.set(addressOf(field, node), bits);
}

export function guessNodeLayout(system: System): NodeLayout | undefined {
  const [pool, ...otherPools] = system.layout.regions.filter(({ type }) => type === "pool");
  if (!pool || otherPools.length > 0 || poolSize(pool) > MAX_NODES) return undefined;
  const exchanged = new Execution(system);
  const [low = 0, high = 0] = exchangeNextNodes(exchanged, pool);
  if (high !== low + 1) return undefined;
  const [steps, otherSteps] = [sampleRun(new Execution(system)), sampleRun(exchanged)];
  const pairs = steps.map(({ step }, index): [Step, Step | undefined] => [step, otherSteps[index]?.step]);
  if (pairs.some(([step, other]) => step.kind !== other?.kind)) return undefined;

  const nodeLayout: NodeLayout = { pool, fields: [], owners: new Map(), pointers: new Map() };
  const { firstFree, nextFree } = poolLinks(pool);
  addField(nodeLayout, { base: nextFree, stride: 1 }, system);
  for (const address of [firstFree, nextFree + 1]) addPointer(nodeLayout, address, WHOLE_WORD);
  for (const [{ address }, other] of pairs as [Step, Step][]) {
    const stride = Math.abs(other.address - address);
    const base = address - stride * (other.address > address ? low : high);
    if (stride > 0) addField(nodeLayout, { base, stride }, system);
  }
  const mask = -1 >>> Math.clz32(poolSize(pool));
  for (const [{ kind, address, a, b }, other] of pairs as [Step, Step][]) {
    const unit = Math.abs(other.a - a || other.b - b);
    const shift = 31 - Math.clz32(unit);
    if (kind.movesData && unit === 2 ** shift && shift <= Math.clz32(mask))
      addPointer(nodeLayout, address, { shift, mask });
  }
  return nodeLayout;
}
