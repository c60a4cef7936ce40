// Compares the verdicts of reduced searches with those of a plain and of a naive search, and records what was compared.
// Every violation that a reduced graph shows is also followed by an execution, which throws if the path was expanded
// wrongly.
import { expect } from "vitest";
import { findViolation } from "../../../graders/explorer/properties/rules";
import { Assumptions, REDUCTIONS, retrying, unsoundFor } from "../../../graders/explorer/reductions/assumptions";
import { ReducedSearch } from "../../../graders/explorer/reductions/reduced-search";
import { BUDGET } from "../../../graders/explorer/search/budget";
import { naiveBreaks } from "./naive-rules";

/** The problem's rules as the explorer has loaded them. The first is `correct`. */
export const rulesOf = ({ definition }) => definition.checks[0].properties;

/** A rule that turns off "fusion" turns off "fusion past locks" with it. */
const allowedBy = (rule, reductions) =>
  reductions.filter((reduction) => !unsoundFor(rule).some((unsound) => reduction.startsWith(unsound)));

/**
 * Gives the `first` reduced search, and a function that will `judge` a rule. That gives the `kind` of the finding, if
 * any, and the `search` that it was read off. `seen` collects the reductions that held, and the rules that were broken.
 */
export function reducing(system, seen, reductions = REDUCTIONS, planOf = () => undefined) {
  const fresh = (assumptions) => new ReducedSearch(system, assumptions, { plan: planOf() });
  const hopeful = new Assumptions([], reductions);
  const first = retrying(() => fresh(hopeful).run(BUDGET));
  for (const reduction of first.complete ? first.reductions : []) seen.add(reduction);

  /** Rules that turn off the same reductions share a search, for as long as none of them makes it give up another. */
  const shared = new Map([["", { assumptions: hopeful, search: first }]]);
  function startAgain() {
    const assumptions = new Assumptions([], first.reductions);
    assumptions.renamedNodes = hopeful.renamedNodes;
    for (const site of hopeful.observedSteps) assumptions.observedSteps.add(site);
    return { assumptions };
  }
  function read(rule) {
    const unsound = unsoundFor(rule).join();
    let { assumptions, search } = shared.get(unsound) ?? startAgain();
    let tries = 0;
    const witness = retrying(() => {
      if (tries++ > 0 || !search) {
        search = fresh(assumptions);
        // The search is left to find out that it does not suit the rule.
        search.requireSoundFor(rule);
        search.run(BUDGET);
      }
      return findViolation(search, rule);
    });
    const keepsTheRest = allowedBy(rule, first.reductions).every((one) => search.reductions.includes(one));
    if (keepsTheRest) shared.set(unsound, { assumptions, search });
    else shared.delete(unsound);
    if (witness) seen.add(rule.is);
    return { kind: witness?.finding.kind, search };
  }
  const verdicts = new Map();
  return { first, judge: (rule) => verdicts.get(rule) ?? verdicts.set(rule, read(rule)).get(rule) };
}

export function expectPlainVerdicts(plain, { first, judge }, rules) {
  expect(first.failure !== undefined).toBe(plain.failure !== undefined);
  for (const rule of plain.failure ? rules.slice(0, 1) : rules)
    expect([rule, judge(rule).kind !== undefined]).toEqual([rule, findViolation(plain, rule) !== undefined]);
}

/**
 * Compares the first `count` of the problem's rules. `naives` has a naive search for each scenario that the reduced one
 * stands for. `seen` collects phrases such as "fair holds", "apart is broken under items" and "fails with misuse".
 */
export function expectNaiveVerdicts(naives, { first, judge }, { rules }, seen, count = Number.POSITIVE_INFINITY) {
  const faults = naives.flatMap((naive) => [...naive.faults]);
  expect(first.failure !== undefined).toBe(faults.length > 0);
  const loaded = rulesOf(first.system);
  if (first.failure) {
    const { kind } = judge(loaded[0]);
    expect(faults).toContain(kind);
    seen.add(`fails with ${kind}`);
  }
  for (const [index, [name, rule]] of [...Object.entries(rules).entries()].slice(0, first.failure ? 1 : count)) {
    const { kind, search } = judge(loaded[index]);
    const isBroken = naives.some((naive) => naiveBreaks(naive, rule));
    expect([name, kind !== undefined]).toEqual([name, isBroken]);
    const verdict = `${name} ${isBroken ? "is broken" : "holds"}`;
    seen.add(verdict);
    for (const reduction of search.reductions) seen.add(`${verdict} under ${reduction}`);
  }
}

/** What has been seen once each of these rules has both held and been broken, under each reduction that it allows. */
export function bothVerdicts({ rules }, names, reductions = []) {
  return names.flatMap((name) => {
    const ways = ["", ...allowedBy(rules[name], reductions).map((reduction) => ` under ${reduction}`)];
    return ways.flatMap((way) => [`${name} holds${way}`, `${name} is broken${way}`]);
  });
}

export const rulesBut = ({ rules }, ...others) => Object.keys(rules).filter((name) => !others.includes(name));

/** This fails with a list of only what is missing. */
export const expectSeen = (seen, wanted) => expect(wanted.filter((one) => !seen.has(one))).toEqual([]);
