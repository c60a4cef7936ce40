import type { Property } from "../../problem/schema";
import type { Search } from "../search";
import type { Witness } from "../witness";
import { findNeedlessWait, findSpin } from "./alone";
import { confirmCycle, sampleTogether, stateOnCycle } from "./cycles";
import { findOvertaking } from "./overtaking";
import { findClash, findCostlyStep, findFailure, findLeak } from "./safety";
import { findStuck } from "./termination";

/** Some threads run for ever. One alone is the plainest evidence, so `alone` is asked first. */
function findEndlessRun(
  search: Search,
  kind: "busy-wait" | "progress",
  alone: () => Witness | undefined,
): Witness | undefined {
  const state = stateOnCycle(search);
  if (state === undefined && !search.isDoubted) return undefined;
  const witness = alone() ?? (state === undefined ? undefined : confirmCycle(search, state, kind));
  return witness ?? (search.isDoubted ? sampleTogether(search, kind) : undefined);
}

export function examine(search: Search, property: Property): Witness | undefined {
  // A predicate may tell threads and values apart, which a symmetric search does not.
  if ("when" in property && property.when !== undefined) search.demandPaths();
  switch (property.is) {
    case "correct":
      return findFailure(search) ?? findStuck(search);
    case "leak-free":
      return findLeak(search);
    case "frugal":
      return findCostlyStep(search, property);
    case "independent":
      return findNeedlessWait(search, property);
    case "race-free":
      return findClash(search, { is: "race-free" });
    case "apart":
      return findClash(search, property);
    case "lock-free":
      return (
        (search.sleeps ? findNeedlessWait(search) : undefined) ??
        findEndlessRun(search, "progress", () => findNeedlessWait(search))
      );
    case "never-busy":
      return findEndlessRun(search, "busy-wait", () => findSpin(search));
    case "fair":
      return findOvertaking(search, property);
  }
}
