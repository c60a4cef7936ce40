// Turns a path in a graph into an execution that has really followed it.

import { CORRECT } from "../../problem/rules";
import type { Finding } from "../../report/report";
import { Execution } from "../execution/execution";
import type { Transition } from "../search/graph";
import { pathTo } from "../search/path";
import type { Search } from "../search/search";

/** A violation, and the execution that shows it. */
export interface Witness {
  execution: Execution;
  finding: Finding;
}

/** An execution that has followed the path, and the number that each thread of the path's last state has in it. */
export function executionAlong(search: Search, path: readonly Transition[]): [Execution, numbering: number[]] {
  const { system, moves, numbering } = search.scheduleAlong(path);
  return [new Execution(system, moves), numbering];
}

/** An execution that has reached the state. */
export function executionTo(search: Search, state: number): Execution {
  return executionAlong(search, pathTo(search, state))[0];
}

/**
 * Called when a graph shows a violation and its execution does not. That is a bug in the explorer, unless the graph is
 * coarse or sampled, or is a reduced one whose last states have not had their assumptions checked.
 */
export function unconfirmed(search: Search): undefined {
  search.requireSoundFor(CORRECT);
  const isExact = !search.coarse && !search.isSampled && (!search.isReduced || !search.cutoff);
  if (isExact) throw new Error("A failing schedule did not replay.");
  return undefined;
}
