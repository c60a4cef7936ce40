// Makes a failing scenario as small as it will go.
import type { Definition } from "../../problem/definition";
import { type Scenario, type StagedCall, scenarioOf, unmatchedCall } from "../../scenario/scenario";
import type { Witness } from "../properties/witness";

const MAX_CALLS_CUT_SINGLY = 300;

/**
 * The scenarios to try in place of the witness's, with the largest cuts first. A thread stays even with no calls, since
 * code may depend on `threadId()`.
 */
function* smaller({ execution }: Witness, definition: Definition): Generator<Scenario> {
  const { size, threads } = execution.system.scenario;
  const calls = threads.flat();
  const singly = calls.length > MAX_CALLS_CUT_SINGLY ? [] : calls;
  const made = (thread: number): number =>
    execution.trace.entries.filter((entry) => entry.thread === thread && entry.role === "call").length;
  const cuts: StagedCall[][] = [
    threads.flatMap((own, thread) => own.slice(made(thread))),
    ...threads,
    ...singly.toReversed().map((call) => [call]),
    // An enqueue may be needless only together with its dequeue, and a lock together with its unlock.
    ...singly.flatMap((call, index) =>
      singly.slice(index + 1).flatMap((other) => (other.method === call.method ? [] : [[call, other]])),
    ),
  ];
  for (const [index, cut] of cuts.entries()) {
    const dropped = new Set(cut);
    const kept = threads.map((own) => own.filter((call) => !dropped.has(call)));
    if (cut.length > 0 && cut.length < calls.length && !unmatchedCall(kept, definition))
      yield scenarioOf(size, kept, definition);
    if (index === 0 && definition.sizeName === "capacity" && size > 1) yield scenarioOf(size - 1, threads, definition);
  }
}

/** `attempt` gives a witness of the same kind of finding in another scenario, if there is one. */
export function shrink(
  witness: Witness,
  definition: Definition,
  attempt: (scenario: Scenario) => Witness | undefined,
): Witness {
  for (const scenario of smaller(witness, definition)) {
    const found = attempt(scenario);
    if (found) return shrink(found, definition, attempt);
  }
  return witness;
}
