// The rule `leak-free`: while no call runs, the pool has given out only the constructor's nodes and one for each item.

import { counted } from "../../report/wording";
import { nodesInUse } from "../../sync/node-pool";
import type { Memory } from "../../sync/step";
import type { Execution } from "../execution/execution";
import type { System } from "../execution/system";
import { nodesReserved } from "../execution/system";
import type { Search } from "../search/search";
import type { Witness } from "./witness";
import { executionTo, unconfirmed } from "./witness";

/** Gives the finding's message if there is a leak. `held` is how many items are stored, or null while a call is running. */
export function leakIn({ layout }: System, memory: Memory, held: number | null): string | undefined {
  if (held === null) return undefined;
  const [taken, reserved] = [nodesInUse(memory, layout.regions), nodesReserved(layout)];
  if (taken <= reserved + held) return undefined;
  const stored = held === 0 ? "no items are" : `${counted(held, "item")} ${held === 1 ? "is" : "are"}`;
  const reason = `${stored} stored${reserved > 0 ? ` and the constructor took ${counted(reserved, "node")}` : ""}`;
  return `Every call has returned, and the pool still has ${counted(taken, "node")} allocated. That is ${taken - reserved - held} too many, since ${reason}.`;
}

export function confirmLeak(execution: Execution): Witness | undefined {
  const message = leakIn(execution.system, execution.memory, execution.monitor.itemsHeld);
  return message ? { execution, finding: { kind: "leak", message } } : undefined;
}

export function findLeak(search: Search): Witness | undefined {
  const { system } = search;
  for (let state = 0; state < search.size; state++) {
    if (leakIn(system, search.memory(state), system.monitor.itemsHeld(search.history(state))))
      return confirmLeak(executionTo(search, state)) ?? unconfirmed(search);
  }
  return undefined;
}
