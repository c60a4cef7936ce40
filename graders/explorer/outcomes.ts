import { Interner } from "../collections/interner";
import { COMPLETES, type Hop, threadOf } from "./graph";
import { Product } from "./product";
import type { Search } from "./search";

/** What the calls can return in the runs that finish: for each outcome, each thread's results. */
export function outcomesOf(search: Search): string[][][] {
  search.demandPaths();
  const outcomes = new Interner<string[][]>();
  const tagOf = (results: string[][]): number => outcomes.add(JSON.stringify(results), results);
  const threads = [...search.positions.keys()];
  tagOf(threads.map(() => []));
  const tagsAfter = (hop: Hop, tag: number): number[] => {
    const arrival = hop.edge & COMPLETES ? search.arrival(hop) : undefined;
    if (arrival?.to !== "return") return [tag];
    return [
      tagOf(outcomes.get(tag).map((own, thread) => (thread === threadOf(hop.edge) ? [...own, arrival.result] : own))),
    ];
  };
  const finished = new Set<number>();
  for (const { state, tag } of new Product(search).pairs(tagsAfter)) {
    if (threads.every((thread) => !search.position(state, thread).call)) finished.add(tag);
  }
  return [...finished].map((tag) => outcomes.get(tag));
}
