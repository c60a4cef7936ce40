// Hand-written programs for corners of the reductions that the generated ones do not reach.
import { expect, test } from "vitest";
import { Explorer } from "../../../graders/explorer/listed/explorer";
import { findViolation } from "../../../graders/explorer/properties/rules";
import { Assumptions, retrying } from "../../../graders/explorer/reductions/assumptions";
import { ReducedSearch } from "../../../graders/explorer/reductions/reduced-search";
import { BUDGET } from "../../../graders/explorer/search/budget";
import { Search } from "../../../graders/explorer/search/search";
import { parseScenario } from "../../../graders/scenario/scenario";
import { anythingGoes, checking, over, problemWith } from "../../grading";
import { loadSubmission } from "../in-process";

const CORRECT = { is: "correct" };
const anything = problemWith(`${anythingGoes("f(v)", "g(v)")}, ${checking(over(1, ["f"], "correct"))}`);

function load(members, text) {
  const source = `import { Mutex, NodePool, Semaphore, sharedInts } from "sync";
export default class { ${members} }`;
  const submission = loadSubmission(anything, source);
  return { submission, scenario: parseScenario(text, 1, submission.definition) };
}

/** The kind of finding that the plain search gives, and the kind that the reduced one does. */
function verdicts(members, text) {
  const { submission, scenario } = load(members, text);
  const system = submission.systemFor(scenario);
  const assumptions = new Assumptions([]);
  const kindIn = (search) => findViolation(search.run(BUDGET), CORRECT)?.finding.kind;
  return [kindIn(new Search(system)), retrying(() => kindIn(new ReducedSearch(system, assumptions)))];
}

test.for([
  ["right", "!==", undefined],
  ["wrong", "===", "exception"],
])("a %s program reads a freed node whose pointer is in the upper bits", ([, comparison, kind]) => {
  for (const [freed, kept] of ["ab", "ba"]) {
    const members = `next = sharedInts(4); pool = new NodePool(3);
      g(v: number): void {}
      f(v: number): void {
        const a = this.pool.alloc();
        const b = this.pool.alloc();
        Atomics.store(this.next, ${freed}, ${kept} << 16);
        this.pool.free(${freed});
        if (Atomics.load(this.next, ${freed}) ${comparison} ${kept} << 16) throw new Error();
      }`;
    expect(verdicts(members, "f")).toEqual([kind, kind]);
  }
});

test("an exhaustive search lists every outcome", () => {
  const members = `w = sharedInts(8);
    g(v: number): void {}
    f(v: number): number {
      for (let i = 0; i < 8; i++) Atomics.load(this.w, 1);
      return Atomics.add(this.w, 0, 1);
    }`;
  const { submission, scenario } = load(members, "f | f | f | f");
  const explorer = new Explorer(submission, { states: 3000 });
  const { extent } = explorer.check([CORRECT], [scenario]).coverage;
  expect(extent === "exhaustive" ? explorer.outcomes(scenario).length : 24).toBe(24);
});

test("a thread that waits for a permit is seen to hold its mutex", () => {
  const members = `mutex = new Mutex(); permits = new Semaphore(0);
    f(v: number): void { this.mutex.lock(); this.permits.acquire(); this.mutex.unlock(); }
    g(v: number): void { this.mutex.lock(); this.permits.release(); this.mutex.unlock(); }`;
  expect(verdicts(members, "f | g")).toEqual(["deadlock", "deadlock"]);
});
