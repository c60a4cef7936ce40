// Turns a path in a graph into an execution that has really followed it.

import type { Finding } from "../../report/report";
import type { Call } from "../../scenario/scenario";
import { type Move, moveOf } from "../../scenario/schedule";
import { Execution, type NewCall } from "../execution/execution";
import { choiceOf, type Transition, targetOf, threadOf } from "../search/graph";
import { pathTo } from "../search/path";
import type { Search } from "../search/search";

/** A violation, and the execution that shows it. */
export interface Witness {
  execution: Execution;
  finding: Finding;
}

/** The schedule of a path. With `seeded`, a step whose values the search only sampled draws from its whole range. */
export function movesAlong(search: Search, path: readonly Transition[], seeded = false): (Move | NewCall)[] {
  search.requirePaths();
  return path.flatMap((transition): (Move | NewCall)[] => {
    const thread = threadOf(transition.edge);
    const { call, step } = search.position(transition.state, thread);
    if (!call) return [{ thread, choice: -1, call: search.position(targetOf(transition.edge), thread).call as Call }];
    const arrival = search.coarse ? search.arrival(transition) : undefined;
    const skipped = arrival?.to === "step" ? arrival.skipped : 0;
    const choice = (seeded && step.kind.seededChoice) || choiceOf(transition.edge);
    return [moveOf(thread, choice), ...Array<Move>(skipped).fill(moveOf(thread, 0))];
  });
}

/** An execution that has reached the state. `next` is the thread whose step will be shown after that. */
export function executionTo(search: Search, state: number, next?: number): Execution {
  return new Execution(search.system, movesAlong(search, pathTo(search, state, next)));
}

/**
 * Called when a graph shows a violation and its execution does not. That is a bug in the explorer, unless the graph is
 * coarse or sampled.
 */
export function unconfirmed(search: Search): undefined {
  if (!search.coarse && !search.isSampled) throw new Error("A failing schedule did not replay.");
  return undefined;
}
