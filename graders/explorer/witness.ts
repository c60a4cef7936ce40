// From a place in a graph to a walk that has really got there.
import type { Move } from "../debugger/schedule";
import type { Finding } from "../report/report";
import { choiceOf, type Hop, threadOf } from "./graph";
import { pathTo } from "./path";
import type { Search } from "./search";
import { Walk } from "./walk";

export interface Witness {
  walk: Walk;
  finding: Finding;
}

export function movesAlong(search: Search, path: readonly Hop[]): Move[] {
  search.demandPaths();
  return path.flatMap((hop) => {
    const arrival = search.coarse ? search.arrival(hop) : undefined;
    const skipped = arrival?.to === "step" ? arrival.skipped : 0;
    const thread = threadOf(hop.edge);
    return [{ thread, choice: choiceOf(hop.edge) }, ...Array<Move>(skipped).fill({ thread, choice: 0 })];
  });
}

/** `next` is the thread whose step will be shown after it. */
export function walkTo(search: Search, state: number, next?: number): Walk {
  return new Walk(search.world, movesAlong(search, pathTo(search, state, next)));
}

/** For what a graph shows and a walk does not. Only a coarse graph may be wrong. */
export function unconfirmed(search: Search): undefined {
  if (!search.coarse) throw new Error("A failing schedule did not replay.");
  return undefined;
}
