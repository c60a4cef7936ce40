// What the reduced searches of one submission assume. Nothing is proved in advance. A search starts out hopeful, and
// checks each assumption on every edge that relies on it. If one breaks, it is weakened here and the search starts again.
import type { Property } from "../../problem/schema";

export const REDUCTIONS = ["threads", "items", "nodes", "dead memory", "fusion", "fusion past locks"] as const;
export type Reduction = (typeof REDUCTIONS)[number];

/** Thrown once an assumption has been weakened. The search that threw it must not be used again. */
export class BrokenAssumption extends Error {}

/** The reductions that could hide a violation of the rule, whatever the program is like. */
export function unsoundFor(rule: Property): readonly Reduction[] {
  // This rule follows particular threads along paths.
  if (rule.is === "fair") return REDUCTIONS;
  // A premise may look at values, and at which calls have begun. `lastSteps` and `atTheirKey` ask where exactly
  // a call is paused.
  const hasPremise = "when" in rule && rule.when !== undefined;
  if (hasPremise || (rule.is === "independent" && (rule.lastSteps !== undefined || rule.atTheirKey)))
    return ["items", "nodes", "fusion"];
  // These rules look at every step, and not only at the first of each edge.
  return rule.is === "apart" || rule.is === "frugal" ? ["fusion"] : [];
}

export class Assumptions {
  /** How many of the pool's nodes are renamed. It rises as searches use more. */
  renamedNodes = 2;
  /** The steps that another thread has been seen to observe, each by its line and kind. */
  readonly observedSteps = new Set<string>();
  /** The arrays, by the indices of their regions, in which a freed node's word has been read. */
  readonly liveArrays = new Set<number>();
  readonly #reductions: Set<Reduction>;

  /** Allows those of the `reductions` that keep every violation of the `rules`. */
  constructor(rules: readonly Property[], reductions: readonly Reduction[] = REDUCTIONS) {
    const unsound = rules.flatMap(unsoundFor);
    this.#reductions = new Set(reductions.filter((reduction) => !unsound.includes(reduction)));
  }

  allows(reduction: Reduction): boolean {
    return this.#reductions.has(reduction);
  }

  get allowsAny(): boolean {
    return this.#reductions.size > 0;
  }

  drop(...reductions: readonly Reduction[]): never {
    for (const reduction of reductions) this.#reductions.delete(reduction);
    throw new BrokenAssumption();
  }
}

/** Runs `search` until it breaks no assumption. That ends, since there are only so many and each try weakens one. */
export function retrying<Result>(search: () => Result): Result {
  for (;;) {
    try {
      return search();
    } catch (error) {
      if (!(error instanceof BrokenAssumption)) throw error;
    }
  }
}
