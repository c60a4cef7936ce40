// The names that a search may exchange, and the ways to exchange them.
//
// Nodes and items share one range of small numbers, called names. A node's name is its number, and the items' names
// start at `FIRST_ITEM`.
import type { HistoryRenamer } from "../../linearizability/monitor";
import type { Call, Scenario } from "../../scenario/scenario";
import type { Renamer } from "../../sync/renaming";
import { addressOf, type NodeLayout } from "./node-layout";

export const [MAX_RENAMED_NODES, FIRST_ITEM] = [6, 8];
const NAMES = 16;
/** For each name, itself. */
export const SAME_NAMES: readonly number[] = Array.from({ length: NAMES }, (_, name) => name);

/** A smaller value is never renamed, since it may well be a flag, a count or an index. */
const SMALLEST_ITEM = 4;

/** The arguments that could be exchanged, which are those that the scenario passes only once. */
export function itemsIn({ threads }: Scenario): number[] {
  const all = threads.flat().flatMap(({ args }) => args);
  const items = all.filter((value) => value >= SMALLEST_ITEM && all.indexOf(value) === all.lastIndexOf(value));
  return items.length > 1 && items.length <= NAMES - FIRST_ITEM ? items : [];
}

/** What one search renames. */
export class NameSpace {
  readonly names: number[];

  /** The nodes from 1 to `nodes` are renamed. `layout` is needed unless there are none. */
  constructor(
    readonly items: readonly number[],
    readonly nodes: number,
    readonly layout: NodeLayout | undefined,
  ) {
    this.names = [...SAME_NAMES.slice(1, nodes + 1), ...SAME_NAMES.slice(FIRST_ITEM, FIRST_ITEM + items.length)];
  }

  /** The item's name, or 0 if the value is none of the items. */
  nameOfItem(value: number): number {
    const { items } = this;
    for (let index = 0; index < items.length; index++) if (items[index] === value) return FIRST_ITEM + index;
    return 0;
  }

  /** The name that an array's or the pool's word holds, or 0. */
  nameIn(address: number, value: number): number {
    if (value === 0) return 0;
    const pointer = this.layout?.pointers.get(address);
    if (!pointer) return this.#isPoolCount(address) ? 0 : this.nameOfItem(value);
    const node = (value >> pointer.shift) & pointer.mask;
    return node > 0 && node <= this.nodes ? node : 0;
  }

  #isPoolCount(address: number): boolean {
    const pool = this.layout?.pool;
    return pool !== undefined && address >= pool.base && address < pool.base + pool.length;
  }
}

export class Renaming implements Renamer, HistoryRenamer {
  /** `threads` and `names` give the new number of each thread, and the new name of each name. */
  constructor(
    private readonly space: NameSpace,
    readonly threads: readonly number[],
    readonly names: readonly number[],
  ) {}

  node(node: number): number {
    return node > 0 && node <= this.space.nodes ? (this.names[node] as number) : node;
  }

  readonly item = (value: number): number => {
    const name = this.space.nameOfItem(value);
    return name === 0 ? value : (this.space.items[(this.names[name] as number) - FIRST_ITEM] as number);
  };

  address(address: number): number {
    const owner = this.space.layout?.owners.get(address);
    return owner ? addressOf(owner.field, this.node(owner.node)) : address;
  }

  value(address: number, value: number): number {
    const name = this.space.nameIn(address, value);
    if (name === 0) return value;
    if (name >= FIRST_ITEM) return this.item(value);
    return value ^ ((name ^ this.node(name)) << (this.space.layout?.pointers.get(address)?.shift as number));
  }

  call({ method, args }: Call): Call {
    return { method, args: args.map(this.item) };
  }

  /** Results are compared as text, so the items are renamed in that. */
  result(text: string): string {
    return text.replace(/-?\d+/g, (digits) => (this.space.nameOfItem(+digits) ? String(this.item(+digits)) : digits));
  }
}
