// Half of the rule `correct`: no call throws, misuses a primitive or returns a wrong result. A search stops at the first
// such step, and so does an execution. The other half is in termination.ts.

import type { Execution } from "../execution/execution";
import { threadOf } from "../search/graph";
import { pathTo } from "../search/path";
import type { Search } from "../search/search";
import type { Witness } from "./witness";
import { executionAlong, unconfirmed } from "./witness";

export function confirmFailure(execution: Execution): Witness | undefined {
  return execution.failure && { execution, finding: execution.failure };
}

export function findFailure(search: Search): Witness | undefined {
  const { failure } = search;
  if (!failure) return undefined;
  const path = [...pathTo(search, failure.state, threadOf(failure.edge)), failure];
  return confirmFailure(executionAlong(search, path)[0]) ?? unconfirmed(search);
}
