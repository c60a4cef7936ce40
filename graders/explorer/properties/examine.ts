import type { Property } from "../../authoring/declaration";
import type { Search } from "../search";
import type { Witness } from "../witness";
import { findNeedlessWait, findSpin } from "./alone";
import { confirmCycle, sampleTogether, stateOnCycle } from "./cycles";
import { findOvertaking } from "./overtaking";
import { findCostlyStep, findFailure, findLeak, findRace, findSharing } from "./safety";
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
  switch (property.is) {
    case "correct":
      return findFailure(search) ?? findStuck(search);
    case "race-free":
      return findRace(search);
    case "leak-free":
      return findLeak(search);
    case "frugal":
      return findCostlyStep(search, property);
    case "independent":
      return findNeedlessWait(search, property);
    case "apart":
      return findSharing(search, property);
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
