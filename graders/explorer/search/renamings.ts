// The ways to rename a scenario's threads, and the values that they pass, which leave the scenario as it is.
import type { Scenario, StagedCall } from "../../scenario/scenario";

export interface Renaming {
  /** For each thread, its new number. */
  threads: number[];
  /** The values that change. */
  values: Map<number, number>;
}

/** A set of renamings fits in the bits of one integer. */
const MAX_RENAMINGS = 24;
/** A smaller value is never renamed, since it may well be a flag, a count or an index. */
const SMALLEST_DATUM = 4;

function ordersOf(items: readonly number[]): number[][] {
  if (items.length < 2) return [[...items]];
  return items.flatMap((first) => ordersOf(items.filter((item) => item !== first)).map((rest) => [first, ...rest]));
}

/** The renamings form a group, and the first is the identity. */
export function renamingsOf({ threads }: Scenario): Renaming[] {
  const argsOf = (calls: StagedCall[] = []): number[] => calls.flatMap(({ args }) => args);
  const all = argsOf(threads.flat());
  const isDatum = (value: number): boolean => value >= SMALLEST_DATUM && all.indexOf(value) === all.lastIndexOf(value);
  const alike = new Map<string, number[]>();
  for (const [thread, calls] of threads.entries()) {
    const shape = calls
      .map(({ method, stage, args }) => `${stage}${method}(${args.map((arg) => (isDatum(arg) ? "" : arg))})`)
      .join();
    if (shape) alike.set(shape, [...(alike.get(shape) ?? []), thread]);
  }

  let orders = [[...threads.keys()]];
  for (const members of alike.values()) {
    members.splice(4);
    while (orders.length * ordersOf(members).length > MAX_RENAMINGS) members.pop();
    orders = orders.flatMap((order) =>
      ordersOf(members).map((moved) => order.map((to, thread) => moved[members.indexOf(thread)] ?? to)),
    );
  }
  return orders.map((order) => {
    const pairs = order.flatMap((to, thread) =>
      argsOf(threads[thread]).map((value, index): [number, number] => [value, argsOf(threads[to])[index] as number]),
    );
    return { threads: order, values: new Map(pairs.filter(([from, to]) => from !== to)) };
  });
}

/** `products[a][b]` is the renaming that does `a` and then `b`. */
export function productsOf(renamings: readonly Renaming[]): number[][] {
  const indices = new Map(renamings.map(({ threads }, index) => [threads.join(), index]));
  return renamings.map((a) => renamings.map((b) => indices.get(a.threads.map((to) => b.threads[to]).join()) as number));
}
