// From a place in a graph to a walk that has really got there.

import type { Finding } from "../../report/report";
import type { Call } from "../../scenario/scenario";
import { type Move, moveOf } from "../../scenario/schedule";
import { Execution, type NewCall } from "../execution/execution";
import { choiceOf, type Transition, targetOf, threadOf } from "../search/graph";
import { pathTo } from "../search/path";
import type { Search } from "../search/search";

export interface Witness {
  execution: Execution;
  finding: Finding;
}

/** With `seeded`, a step that the search only sampled draws from its whole range. */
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

/** `next` is the thread whose step will be shown after it. */
export function executionTo(search: Search, state: number, next?: number): Execution {
  return new Execution(search.system, movesAlong(search, pathTo(search, state, next)));
}

/** For what a graph shows and a walk does not. Only a graph that is coarse, or has samples for values, may be wrong. */
export function unconfirmed(search: Search): undefined {
  if (!search.coarse && !search.isSampled) throw new Error("A failing schedule did not replay.");
  return undefined;
}
