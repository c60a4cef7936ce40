import { Interner } from "../../collections/interner";
import { COMPLETES, type Transition, threadOf } from "../search/graph";
import { Product } from "../search/product";
import type { Search } from "../search/search";

/** What the calls can return in the runs that finish: for each outcome, each thread's results. The search must be plain. */
export function outcomesOf(search: Search): string[][][] {
  const outcomes = new Interner<string[][]>();
  const tagOf = (results: string[][]): number => outcomes.add(JSON.stringify(results), results);
  const threads = search.threadNumbers;
  tagOf(threads.map(() => []));
  const tagsAfter = (transition: Transition, tag: number): number[] => {
    const arrival = transition.edge & COMPLETES ? search.arrival(transition) : undefined;
    if (arrival?.to !== "return") return [tag];
    return [
      tagOf(
        outcomes.get(tag).map((own, thread) => (thread === threadOf(transition.edge) ? [...own, arrival.result] : own)),
      ),
    ];
  };
  const finished = new Set<number>();
  for (const { state, tag } of new Product(search).pairs(tagsAfter)) {
    if (threads.every((thread) => !search.position(state, thread).call)) finished.add(tag);
  }
  return [...finished].map((tag) => outcomes.get(tag));
}
