import fc from "fast-check";
import { expect, test } from "vitest";
import { Explorer } from "../../../graders/explorer/listed/explorer";
import { parseScenario } from "../../../graders/scenario/scenario";
import { anythingGoes, checking, over, problemWith } from "../../grading";
import { loadSubmission } from "../in-process";

// A generated operation reads a word that another thread counts up, and computes on what it sees. Running it natively
// on every sequence that it could see gives its true results. The explorer must reach each of them, and no other.
const variable = fc.constantFrom("a", "b", "box.n", "this.field", "kept");
const value = fc.oneof(variable, fc.constantFrom("read()", "read()", "1", "bump()"));
const { block } = fc.letrec((tie) => ({
  block: fc.array(tie("statement"), { minLength: 1, maxLength: 2 }).map((statements) => statements.join(" ")),
  statement: fc.oneof(
    { maxDepth: 2 },
    fc.tuple(variable, value, value).map(([x, y, z]) => `${x} = (${y} + 2 * ${z}) % 5;`),
    fc.tuple(value, tie("block"), tie("block")).map(([x, y, z]) => `if (${x} % 2) { ${y} } else { ${z} }`),
    fc.tuple(tie("block"), value).map(([x, y]) => `for (let i = 0; i < 2; i++) { ${x} if (${y} % 3 > 1) break; }`),
    fc.tuple(variable, tie("block")).map(([x, y]) => `for (const k of [${x}, 1]) { ${y} b = (b + k) % 5; }`),
    fc.tuple(value, tie("block")).map(([x, y]) => `a = (() => { try { return ${x}; } finally { ${y} } })();`),
  ),
}));

const body = (code) => `let a = 0, b = 1; const box = { n: 2 }; const bump = () => (box.n = (box.n + 1) % 5);
  b = read(); ${code} return a + 5 * b + 25 * box.n + 125 * this.field + 625 * kept + 3125 * read();`;

function trueResults(code) {
  const run = new Function("read", `let kept = 0; ${body(code)}`);
  const results = new Set();
  for (let first = 0; first < 70; first++) {
    for (let second = first; second < 70; second++) {
      let reads = 0;
      results.add(run.call({ field: 0 }, () => Number(reads >= first) + Number(reads++ >= second)));
    }
  }
  return [...results];
}

const problem = problemWith(`${anythingGoes("count()", "compute()")}, ${checking(over(1, ["count"], "correct"))}`);

function exploredResults(code) {
  const source = `import { sharedInts } from "sync";
    let kept = 0;
    export default class { word = sharedInts(1); field = 0;
      count() { Atomics.add(this.word, 0, 1); }
      compute() { const read = () => Atomics.load(this.word, 0); ${body(code)} } }`;
  const submission = loadSubmission(problem, source);
  const outcomes = new Explorer(submission).outcomes(parseScenario("count count | compute", 1, submission.definition));
  return outcomes.map(([, [result]]) => Number(result));
}

test("merging states loses no result and invents none", { timeout: 0 }, () => {
  const property = fc.property(block, (code) => {
    expect(exploredResults(code).sort()).toEqual(trueResults(code).sort());
  });
  fc.assert(property, {
    seed: Number(process.env.SEED ?? 1),
    numRuns: Number(process.env.PROGRAMS ?? 60),
    endOnFailure: true,
  });
});
