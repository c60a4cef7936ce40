// From a place in a graph to a walk that has really got there.
import { type Move, moveOf } from "../debugger/schedule";
import type { Call } from "../problem/scenario";
import type { Finding } from "../report/report";
import { choiceOf, type Hop, targetOf, threadOf } from "./graph";
import { pathTo } from "./path";
import type { Search } from "./search";
import { type NewCall, Walk } from "./walk";

export interface Witness {
  walk: Walk;
  finding: Finding;
}

/** With `seeded`, a step that the search only sampled draws from its whole range. */
export function movesAlong(search: Search, path: readonly Hop[], seeded = false): (Move | NewCall)[] {
  search.demandPaths();
  return path.flatMap((hop): (Move | NewCall)[] => {
    const thread = threadOf(hop.edge);
    const { call, step } = search.position(hop.state, thread);
    if (!call) return [{ thread, choice: -1, call: search.position(targetOf(hop.edge), thread).call as Call }];
    const arrival = search.coarse ? search.arrival(hop) : undefined;
    const skipped = arrival?.to === "step" ? arrival.skipped : 0;
    const choice = (seeded && step.kind.seededChoice) || choiceOf(hop.edge);
    return [moveOf(thread, choice), ...Array<Move>(skipped).fill(moveOf(thread, 0))];
  });
}

/** `next` is the thread whose step will be shown after it. */
export function walkTo(search: Search, state: number, next?: number): Walk {
  return new Walk(search.world, movesAlong(search, pathTo(search, state, next)));
}

/** For what a graph shows and a walk does not. Only a graph that is coarse, or has samples for values, may be wrong. */
export function unconfirmed(search: Search): undefined {
  if (!search.coarse && !search.isSampled) throw new Error("A failing schedule did not replay.");
  return undefined;
}
