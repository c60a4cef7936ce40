// The explorer's verdicts on a problem's checks: first in the listed scenarios, and then in the derived searches.

import type { DerivedResult } from "../explorer/derived/derived";
import { searchDerived } from "../explorer/derived/derived";
import type { LoadedSubmission } from "../explorer/execution/system";
import { Explorer } from "../explorer/listed/explorer";
import type { Check } from "../problem/definition";
import { isGeneral } from "../problem/rules";
import type { Property } from "../problem/schema";
import type { Finding, Verdict } from "../report/report";
import { parseScenario } from "../scenario/scenario";

type ExplorerCheck = Extract<Check, { properties: unknown }>;

type DerivedFor = DerivedResult & { rules: Property[] };

function findingIn({ rules, findings }: DerivedFor, { properties }: ExplorerCheck): Finding | undefined {
  return properties.map((rule) => findings[rules.indexOf(rule)]).find(Boolean);
}

export class ExplorerChecks {
  readonly #explorer: Explorer;
  readonly #listed = new Map<ExplorerCheck, Verdict>();
  /** Hidden checks get searches of their own, so that no visible result depends on them. */
  readonly #derived = new Map<boolean, DerivedFor | undefined>();

  /** `effort` multiplies the budgets of the derived searches. */
  constructor(
    private readonly submission: LoadedSubmission,
    private readonly effort: number,
    private readonly beforeDerivedSearches: () => void,
  ) {
    this.#explorer = new Explorer(submission);
  }

  #inListed(check: ExplorerCheck, searchedOnly = false): Verdict {
    const { submission } = this;
    const known = this.#listed.get(check);
    if (known) return known;
    const scenarios = check.scenarios.map(({ size, text }) =>
      parseScenario(text, submission.sizeWithReservedNodes(size), submission.definition, submission.marker()),
    );
    const verdict = this.#explorer.check(check.properties, scenarios, searchedOnly);
    this.#listed.set(check, verdict);
    return verdict;
  }

  /**
   * Runs the derived searches for the visible checks, or for the hidden ones. A program that fails a listed scenario is
   * wrong already, and its author is waiting to hear how. So it gets no derived searches, unless some check has no
   * listed scenarios.
   */
  #derive(hidden: boolean): DerivedFor | undefined {
    const failed = new Set<string>();
    const passing: ExplorerCheck[] = [];
    let leaks = false;
    for (const check of this.submission.definition.checks) {
      if (!("properties" in check) || (check.hidden && !hidden)) continue;
      const isBlocked = check.requires.some((id) => failed.has(id));
      const finding = isBlocked ? undefined : this.#inListed(check).finding;
      leaks ||= finding?.kind === "leak";
      if (isBlocked || finding) failed.add(check.id);
      else if (check.derived && Boolean(check.hidden) === hidden) passing.push(check);
    }
    if (failed.size > 0 && passing.every(({ scenarios }) => scenarios.length > 0)) return undefined;
    const rules = passing.flatMap(({ properties }) =>
      properties.filter((rule) => isGeneral(rule) && rule.is !== "correct"),
    );
    this.beforeDerivedSearches();
    const derivedOptions = { rules, effort: this.effort, leaks, isCoarse: this.#explorer.ranOut };
    return { ...searchDerived(this.submission, derivedOptions), rules };
  }

  verdict(check: ExplorerCheck): Verdict {
    const listed = this.#inListed(check);
    if (listed.finding || !check.derived || !check.properties.some(isGeneral)) return listed;
    const hidden = Boolean(check.hidden);
    if (!this.#derived.has(hidden)) this.#derived.set(hidden, this.#derive(hidden));
    const derived = this.#derived.get(hidden);
    if (!derived) return listed;
    const hasSearched = check.scenarios.length > 0 || derived.coverage.mixes.length > 0;
    return {
      coverage: {
        ...listed.coverage,
        extent: derived.isExact && hasSearched ? listed.coverage.extent : "bounded",
        derived: derived.coverage,
      },
      // The searches stop at a wrong result, so they have not seen enough to pass any other check.
      finding: findingIn(derived, check) ?? derived.incorrect,
    };
  }

  /**
   * The verdict on a check whose requirements have failed, from what has been searched so far. It starts no new search.
   */
  verdictSoFar(check: ExplorerCheck): Verdict {
    const listed = this.#inListed(check, true);
    const derived = this.#derived.get(Boolean(check.hidden));
    return { ...listed, finding: listed.finding ?? (derived && findingIn(derived, check)) };
  }
}
