// A walk's threads and memory, as a frame holds them.
import { endOf, type NamedRegion, type NamedView } from "../explorer/names";
import type { Walk } from "../explorer/walk";
import { IDLE } from "../explorer/world";
import { describeCall } from "../problem/scenario";
import { RESUME } from "../sync/condition";
import { elementAt, elementsOf, INT32, resultOf } from "../sync/elements";
import { isTaken, poolSize } from "../sync/node-pool";
import { BLOCKED, type Memory, memoryOver, type Result, rankOf, regionIndex, type Span, type Step } from "../sync/step";
import type { RegionState, ThreadState } from "./film";

const [MAX_REGIONS, FIRST_CELLS, MAX_CELLS] = [48, 32, 64];

/** Takes writes without passing them on. */
function scratch(memory: Memory): Memory {
  const written = new Map<number, number>();
  return {
    get: (address) => written.get(address) ?? memory.get(address),
    set: (address, value) => void written.set(address, value),
  };
}

/** The result of each outcome that the step can have now. */
function outcomesOf({ memory }: Walk, thread: number, step: Step): Result[] {
  const results: Result[] = [];
  do results.push(step.kind.model(scratch(memory), thread, step, results.length));
  while (step.kind.branches && results.at(-1) !== BLOCKED);
  return results.filter((result) => result !== BLOCKED);
}

/** The address for which a thread that has a call to make waits, if it does. */
export function awaited(walk: Walk, thread: number): number | undefined {
  const { step } = walk.next(thread);
  if (step.kind.spurious?.(walk.memory, thread, step)) return step.address;
  if (outcomesOf(walk, thread, step).length > 0) return undefined;
  return step.kind === RESUME ? step.a : step.address;
}

export function threadState(walk: Walk, thread: number): ThreadState {
  const { world, memory, names } = walk;
  const { call, line, ...variables } = walk.inspect(thread);
  const idle = { call: call && describeCall(call), options: [], ...variables };
  if (!walk.call(thread)) return { ...idle, line, status: !call ? "done" : walk.hasEnded ? "stopped" : "early" };
  const { step } = walk.next(thread);
  const options = outcomesOf(walk, thread, step).map((result) =>
    step === IDLE ? "runs with no shared step" : step.kind.describe(step, result, names),
  );
  const address = awaited(walk, thread);
  if (address === undefined) return { ...idle, line, options, status: "ready" };
  const { regions } = world.layout;
  const holder = regions[regionIndex(regions, address)]?.type === "mutex" ? memory.get(address) - 1 : undefined;
  return {
    ...idle,
    line,
    options,
    status: "waiting",
    waits: { text: step.kind.waiting?.(step, names, memory, thread) ?? "waits", on: names.address(address), holder },
  };
}

/** The student's own arrays over a region, and the region as words if they leave any of it out. */
function viewsIn({ name, base, length, views = [] }: NamedRegion): NamedView[] {
  const covered = views
    .toSorted((a, b) => a.start - b.start)
    // Fewer than four bytes between two views are padding.
    .reduce((end, view) => (view.start < end + 4 ? Math.max(end, endOf(view)) : end), 4 * base);
  const isCovered = views.length > 0 && covered > 4 * (base + length - 1);
  return isCovered ? views : [...views, { name, className: INT32.name, start: 4 * base, length }];
}

/** A view's first elements, and those further on that have changed. */
function cellsOf({ world, memory, addresses }: Walk, view: Span): RegionState["cells"] {
  const type = elementsOf(view.className);
  const initial = memoryOver(new Map(world.layout.memory));
  const valueIn = ({ get }: Memory, index: number): Result =>
    resultOf(elementAt(type, view.start + index * type.bytes, get));
  const changed = addresses
    .flatMap((address) => [0, 1, 2, 3].map((lane) => Math.floor((4 * address + lane - view.start) / type.bytes)))
    .filter(
      (index) => index >= FIRST_CELLS && index < view.length && valueIn(memory, index) !== valueIn(initial, index),
    );
  const indices = [...Array(Math.min(view.length, FIRST_CELLS)).keys(), ...new Set(changed.sort((a, b) => a - b))];
  return indices.slice(0, MAX_CELLS).map((index) => [index, valueIn(memory, index)]);
}

export function memoryState(walk: Walk): RegionState[] {
  const { world, memory } = walk;
  const waiting = walk.threads
    .filter((thread) => walk.call(thread))
    .map((thread) => ({ thread, address: awaited(walk, thread) ?? -1 }))
    .sort((a, b) => memory.get(rankOf(a.thread)) - memory.get(rankOf(b.thread)));
  const rows = world.layout.regions
    .slice(0, MAX_REGIONS)
    .flatMap((region) => viewsIn(region).map((view) => ({ region, view })));
  return rows.slice(0, MAX_REGIONS).map(({ region, view }): RegionState => {
    const { type, base } = region;
    const waiters = waiting
      .filter(({ address }) => 4 * address >= view.start && 4 * address < endOf(view))
      .map(({ thread }) => thread);
    const state = { name: view.name, type, waiters, cells: [], length: 0 };
    if (type === "mutex") return { ...state, holder: memory.get(base) ? memory.get(base) - 1 : undefined };
    if (type === "condition") return state;
    if (type === "pool") {
      const nodes = Array.from({ length: Math.min(poolSize(region), MAX_CELLS) }, (_, index) => index + 1);
      return {
        ...state,
        length: poolSize(region),
        cells: nodes.map((node) => [node, Number(isTaken(memory, region, node))]),
      };
    }
    return { ...state, length: view.length, cells: cellsOf(walk, view) };
  });
}
