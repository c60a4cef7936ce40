// Describes an execution's threads and memory, in the form that a frame holds.

import type { Execution } from "../explorer/execution/execution";
import { endOf, type NamedRegion, type NamedView } from "../explorer/execution/names";
import { awaitedAddress, possibleResults } from "../explorer/execution/next-step";
import { IDLE } from "../explorer/execution/system";
import { describeCall } from "../scenario/scenario";
import { elementAt, elementsOf, INT32, resultOf } from "../sync/arrays/elements";
import { isTaken, poolSize } from "../sync/node-pool";
import { type Memory, memoryOver, type Result, rankOf, regionIndex, type Span } from "../sync/step";
import type { RegionState, ThreadState } from "./replay";

const [MAX_REGIONS, FIRST_CELLS, MAX_CELLS] = [48, 32, 64];

export function threadState(execution: Execution, thread: number): ThreadState {
  const { system, memory, names } = execution;
  const { call, line, ...variables } = execution.inspect(thread);
  const idle = { call: call && describeCall(call), options: [], ...variables };
  if (!execution.call(thread))
    return { ...idle, line, status: !call ? "done" : execution.hasEnded ? "stopped" : "early" };
  const { step } = execution.next(thread);
  const options = possibleResults(execution, thread, step).map((result) =>
    step === IDLE ? "runs with no shared step" : step.kind.describe(step, result, names),
  );
  const address = awaitedAddress(execution, thread);
  if (address === undefined) return { ...idle, line, options, status: "ready" };
  const { regions } = system.layout;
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
function cellsOf({ system, memory, addresses }: Execution, view: Span): RegionState["cells"] {
  const type = elementsOf(view.className);
  const initial = memoryOver(new Map(system.layout.memory));
  const valueIn = ({ get }: Memory, index: number): Result =>
    resultOf(elementAt(type, view.start + index * type.bytes, get));
  const changed = addresses
    .flatMap((address) => [0, 1, 2, 3].map((byte) => Math.floor((4 * address + byte - view.start) / type.bytes)))
    .filter(
      (index) => index >= FIRST_CELLS && index < view.length && valueIn(memory, index) !== valueIn(initial, index),
    );
  const indices = [...Array(Math.min(view.length, FIRST_CELLS)).keys(), ...new Set(changed.sort((a, b) => a - b))];
  return indices.slice(0, MAX_CELLS).map((index) => [index, valueIn(memory, index)]);
}

export function memoryState(execution: Execution): RegionState[] {
  const { system, memory } = execution;
  const waiting = execution.activeThreads
    .map((thread) => ({ thread, address: awaitedAddress(execution, thread) ?? -1 }))
    .sort((a, b) => memory.get(rankOf(a.thread)) - memory.get(rankOf(b.thread)));
  const rows = system.layout.regions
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
    return { ...state, length: view.length, cells: cellsOf(execution, view) };
  });
}
