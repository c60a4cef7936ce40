// Hand-written programs, each with a violation that a reduced search would miss if it left out one of its checks.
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
const checks = checking(over(1, ["f"], "correct"));
const anything = problemWith(`${anythingGoes("f(v)", "g()", "h()")}, ${checks}`);

function load({ f = "", g = "", h = "" }, text, problem = anything) {
  const method = (name, body) =>
    `${name}(v: number): unknown { const { w, top, m, n, pool, permits } = this; ${body}; return 0; }`;
  const source = `import { Mutex, NodePool, Semaphore, sharedInts, threadId } from "sync";
    const { add, load, store } = Atomics;
    export default class {
      w = sharedInts(4); top = sharedInts(1); m = new Mutex(); n = new Mutex(); pool = new NodePool(3); permits = new Semaphore(0);
      ${method("f", f)} ${method("g", g)} ${method("h", h)} }`;
  const submission = loadSubmission(problem, source);
  return { submission, scenario: parseScenario(text, 1, submission.definition) };
}

/** The kind of finding that the reduced search gives, knowing nothing yet, and the kind that the plain one does. */
function verdicts({ submission, scenario }, rule = CORRECT) {
  const system = submission.systemFor(scenario);
  const assumptions = new Assumptions([]);
  const kindIn = (search) => findViolation(search.run(BUDGET), rule)?.finding.kind;
  return [retrying(() => kindIn(new ReducedSearch(system, assumptions))), kindIn(new Search(system))];
}

const INCREMENT = "store(w, 0, load(w, 0) + 1);";
const EXPECTS_TWO = "if (load(w, 0) !== 2) throw 0";
const holding = (mutex, body = "") => `${mutex}.lock(); ${body} ${mutex}.unlock();`;
const freeing = (freed, kept, comparison) => ({
  f: `const a = pool.alloc(), b = pool.alloc(); store(w, ${freed}, ${kept} << 16); pool.free(${freed});`.concat(
    `if (load(w, ${freed}) ${comparison} ${kept} << 16) throw 0`,
  ),
});

test.for([
  ["a race after a step that is fused", { g: "load(w, 2); w[1] = 1" }, "g | g", "data-race", { is: "race-free" }],
  ["a lost update", { f: INCREMENT, h: EXPECTS_TWO }, "f | f ; h", "exception"],
  [
    "one word under two mutexes",
    { f: holding("m", INCREMENT), g: holding("n", INCREMENT), h: EXPECTS_TWO },
    "f | g ; h",
    "exception",
  ],
  [
    "a write after its flag",
    { f: "store(w, 0, 1); w[1] = 1", g: "if (load(w, 0)) { load(w, 2); w[1]; }" },
    "f | g",
    "data-race",
    { is: "race-free" },
  ],
  [
    "two mutexes in opposite orders",
    { f: holding("m", holding("n")), g: holding("n", holding("m")) },
    "f | g",
    "deadlock",
  ],
  [
    "a wait for a permit under a mutex",
    { f: holding("m", "permits.acquire();"), g: holding("m", "permits.release();") },
    "f | g",
    "deadlock",
  ],
  ["a tryLock that fails", { f: holding("m"), g: "if (!m.tryLock()) throw 0; m.unlock()" }, "f | g", "exception"],
  [
    "a pause under a mutex",
    { f: holding("m"), g: holding("m") },
    "f | g",
    "progress",
    { is: "independent", methods: ["f"], despite: ["g"] },
  ],
  [
    "a thread that is not like the others",
    { g: "if (add(w, 0, 1) === 1 && threadId() === 1) throw 0" },
    "g | g",
    "exception",
  ],
  ["an item that throws", { f: "if (v === 8) throw 0" }, "g ; f ; f", "exception"],
  [
    "an item that is computed with",
    { f: "store(w, 0, v - 8)", h: "if (load(w, 0) === 0) throw 0" },
    "g ; f ; f ; h",
    "exception",
  ],
  [
    "a word that is added to",
    { f: "store(w, 0, v)", g: "add(w, 0, -6)", h: "if (load(w, 0) === 2) throw 0" },
    "f ; f ; g ; h",
    "exception",
  ],
  [
    "a node that is not like the others",
    { g: "const a = pool.alloc(); store(w, a, 1); store(top, 0, a)", h: "if (load(top, 0) === 2) throw 0" },
    "g ; g ; h",
    "exception",
  ],
  ["a freed node that is read", freeing("a", "b", "==="), "f", "exception"],
  ["the other freed node that is read", freeing("b", "a", "==="), "f", "exception"],
  ["a freed node that is read, and rightly", freeing("a", "b", "!=="), "f", undefined],
  [
    "a freed node's value that is read",
    { f: "const a = pool.alloc(); store(w, a, 1); pool.free(a); if (load(w, a) === 1) throw 0" },
    "f",
    "exception",
  ],
])("both searches agree on %s", ([, methods, scenario, kind, rule]) => {
  expect(verdicts(load(methods, scenario), rule)).toEqual([kind, kind]);
});

test.for([
  ["an item", "Number(v === 8)", "g ; f ; f"],
  ["a thread", "authoring.caller()", "g ; | f(1)"],
])("both searches agree on a specification that singles out %s", ([, result, scenario]) => {
  const operations = `f: { apply: (state, v) => [{ state, result: ${result} }] }, g: { apply: (state) => [{ state }] }`;
  const problem = problemWith(`specification: { initial: () => 0, operations: { ${operations} } }, ${checks}`);
  expect(verdicts(load({}, scenario, problem))).toEqual(["wrong-result", "wrong-result"]);
});

test("both searches agree on a premise that singles out an item", () => {
  const rule = `{ is: "frugal", methods: ["f"], forbid: ["lock"], premise: "it is 8", when: ({ call }) => call.args[0] === 8 }`;
  const check = `{ id: "a", title: "A", points: 1, properties: [${rule}], scenarios: [{ size: 1, text: "f" }] }`;
  const loaded = load(
    { f: holding("m") },
    "g ; f ; f",
    problemWith(`${anythingGoes("f(v)", "g()")}, checks: [${check}]`),
  );
  const [premised] = loaded.submission.definition.checks[0].properties;
  expect(verdicts(loaded, premised)).toEqual(["rule-violation", "rule-violation"]);
});

test("a search that is exhaustive only with reductions still lists every outcome", () => {
  const { submission, scenario } = load(
    { g: "for (let i = 0; i < 8; i++) load(w, 1); return add(w, 0, 1)" },
    "g | g | g | g",
  );
  const explorer = new Explorer(submission, { states: 3000 });
  const { coverage } = explorer.check([CORRECT], [scenario]);
  expect([explorer.outcomes(scenario, coverage).length, coverage.extent]).toEqual([24, "exhaustive"]);
});
