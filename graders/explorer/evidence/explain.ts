// Turns a witness into the smallest and plainest that shows the same fault, by searching smaller scenarios.

import { argumentsOf } from "../../problem/arguments";
import { CORRECT, isGeneral } from "../../problem/rules";
import type { Property } from "../../problem/schema";
import type { Finding } from "../../report/report";
import type { Scenario } from "../../scenario/scenario";
import { scenarioKey } from "../../scenario/scenario-text";
import type { LoadedSubmission } from "../execution/system";
import { findViolation } from "../properties/rules";
import type { Witness } from "../properties/witness";
import { type Budget, SHRINKING, SHRINKING_AGAIN, SharedBudget } from "../search/budget";
import { Search } from "../search/search";
import { isFailure } from "./causes";
import { toFinding } from "./finding";
import { shrink } from "./smaller-scenarios";

/** A derived scenario with more calls, or more busy threads, than these is left as its own search found it. */
const [MAX_CALLS, MAX_THREADS] = [30, 4];

class Shrinker {
  readonly #shared: SharedBudget;
  readonly #lastWork: number;

  constructor(
    private readonly submission: LoadedSubmission,
    private readonly property: Property,
    private readonly coarse: boolean,
    budget: Budget,
  ) {
    this.#shared = new SharedBudget(budget);
    // The executions that confirm each attempt count towards the budget too.
    this.#lastWork = submission.automaton.work + budget.work;
  }

  #search(scenario: Scenario, shared = this.#shared): Search | undefined {
    const system = this.submission.systemFor(scenario);
    return "kind" in system ? undefined : shared.run(new Search(system, { coarse: this.coarse }));
  }

  /**
   * `isDerived` says that the witness comes from a derived search, which keeps to the usage but does not look for a
   * short schedule.
   */
  smallest(witness: Witness, isDerived: boolean): Witness {
    const { definition, automaton } = this.submission;
    const { scenario } = witness.execution.system;
    const busy = scenario.threads.filter((calls) => calls.length > 0);
    if (isDerived && (busy.length > MAX_THREADS || busy.flat().length > MAX_CALLS)) return witness;
    const writesFields = witness.execution.changedFields().length > 0;
    const keepsToUsage = isDerived || !witness.execution.usageViolation;
    const room = Math.max(witness.execution.mostItems, scenario.size - Number(definition.sizeName === "nodes"));
    const tried = new Set<string>();
    const attempt = (smaller: Scenario): Witness | undefined => {
      if (this.#shared.isSpent || automaton.work >= this.#lastWork || tried.has(scenarioKey(smaller))) return undefined;
      tried.add(scenarioKey(smaller));
      const search = this.#search(smaller);
      const found = search && findViolation(search, this.property);
      if (!search || found?.finding.kind !== witness.finding.kind) return undefined;
      // Dropping a call can turn a needless wait into a deadlock, which is a different finding.
      if (found.finding.kind === "progress" && findViolation(search, CORRECT)) return undefined;
      // Without some of its removals, a scenario may hold more items than the code was promised. Its failure does not
      // count then.
      if (found.execution.mostItems > room || (keepsToUsage && found.execution.usageViolation)) return undefined;
      // A write to an ordinary field may be the whole explanation, so the call that makes it stays.
      return writesFields && found.execution.changedFields().length === 0 ? undefined : found;
    };
    return shrink((isDerived && attempt(scenario)) || witness, definition, attempt);
  }

  /** Points out an item without which the same calls work. Such a value usually means "empty" somewhere in the code. */
  specialItemNote({ execution, finding }: Witness): string | undefined {
    const { scenario, layout, definition } = execution.system;
    const calls = scenario.threads.flat();
    if (!isFailure(finding) || calls.length > MAX_CALLS) return undefined;
    const isItem = (method: string, index: number): boolean => argumentsOf(definition, method)[index]?.is === "item";
    const items = new Set(calls.flatMap(({ method, args }) => args.filter((_, index) => isItem(method, index))));
    const isFilling = (item: number): boolean => item === 0 || layout.memory.some(([, value]) => value === item);
    const ordinary = 4242;
    for (const item of [...items].filter((one) => one <= 1 || one > 2 ** 21 || isFilling(one)).slice(0, 3)) {
      const threads = scenario.threads.map((own) =>
        own.map((call) => ({
          ...call,
          args: call.args.map((arg, index) => (arg === item && isItem(call.method, index) ? ordinary : arg)),
        })),
      );
      const search = this.#search({ ...scenario, threads }, new SharedBudget({ states: 30_000, work: 60_000 }));
      if (!search?.complete || findViolation(search, this.property)) continue;
      const works = `The same calls work with another item in place of ${item}.`;
      return isFilling(item)
        ? `${works} Your constructor leaves ${item} in shared memory, so the code may take this item for its own mark of an empty place.`
        : `${works} The code may use that value as its own mark of an empty place, or keep too few of its bits.`;
    }
    return undefined;
  }
}

/** Shrinks a witness, and words it for the student. */
export function explain(
  submission: LoadedSubmission,
  witness: Witness,
  property: Property,
  { coarse = false, isDerived = false },
): Finding {
  if (!isGeneral(property)) return toFinding(witness);
  const shrinker = new Shrinker(submission, property, coarse, isDerived ? SHRINKING_AGAIN : SHRINKING);
  const smallest = shrinker.smallest(witness, isDerived);
  return toFinding(smallest, shrinker.specialItemNote(smallest));
}
