import { expect, test } from "vitest";
import { Compiler } from "../../graders/compile/compiler";
import { aliased, aliasedEntry, aliasedMessage } from "../../graders/report/aliases";
import { replaySchedule } from "../../graders/services/replay";
import { grade, problems, sandboxes } from "../grading";

const compiler = new Compiler("graders/compile/declarations", "node_modules/typescript/lib");

function aliasesOf(declarations, body, members = "") {
  const { diagnostics, aliases = {} } = compiler.compile(`import { loadLinked, sharedInts } from "sync";
    ${declarations}
    export default class Queue { ends = sharedInts(4); ${members} run(i: number) { ${body} } }`);
  expect(diagnostics).toBeUndefined();
  return Object.entries(aliases).map((pair) => pair.join(" "));
}

const BOTH = ["ends[0] ends[HEAD]", "ends[1] ends[TAIL]"];

test.for([
  ["const HEAD = 0, TAIL = 1, ONE = 1;", "this.ends[HEAD] = Atomics.add(this.ends, TAIL, ONE);", BOTH],
  ["const [HEAD, TAIL] = [0, 1];", "const { ends: own } = this; own[HEAD] = loadLinked(own, TAIL) + own[1];", BOTH],
  ["enum End { Head, Tail }", "const own = this.ends; own[End.Tail]++;", ["ends[1] ends[End.Tail]"]],
  ["const words = sharedInts(2), TOP = 1;", "words[TOP]++; this.ends[1]++;", ["words[1] words[TOP]"]],
])("%s %s names its elements", ([declarations, body, expected]) => {
  expect(aliasesOf(declarations, body)).toEqual(expected);
});

test.for([
  ["two names for one element", "const TAIL = 1, LAST = 1;", "this.ends[TAIL] = this.ends[LAST];"],
  ["an index that is computed too", "const NONE = 0;", "this.ends[NONE] = this.ends[i];"],
  ["a variable", "let TAIL = 1;", "this.ends[TAIL++] = this.ends[TAIL];"],
  ["a constant that a parameter hides", "const i = 1;", "this.ends[i]++;"],
  ["a type that lies", "const TAIL = (1 + 1) as 1;", "this.ends[TAIL]++;"],
  ["a list with a gap", "const [HEAD, TAIL] = [...[2, 3], 1];", "this.ends[TAIL]++;"],
  ["another class's field", "const TAIL = 1; class Other { ends = [0, 0]; get() { return this.ends[TAIL]; } }", ""],
  ["a local array of the same name", "const TAIL = 1;", "const ends = [0, 0]; ends[TAIL]++;"],
  ["a variable named like a field", "const TAIL = 1, ends = sharedInts(2);", "ends[TAIL] = this.ends[1];"],
])("%s gives no name", ([, declarations, body]) => {
  expect(aliasesOf(declarations, body)).toEqual([]);
});

test("a static constant names an element, and a field that the constructor may change does not", () => {
  expect(aliasesOf("", "this.ends[Queue.TAIL]++;", "static readonly TAIL = 1;")).toEqual(["ends[1] ends[Queue.TAIL]"]);
  expect(aliasesOf("", "this.ends[this.TAIL]++;", "readonly TAIL: number = 1;")).toEqual([]);
});

test("only whole names are replaced, and never in the student's own words", () => {
  const aliases = { "ends[1]": "ends[TAIL]" };
  expect(aliased("ends[1], ends[10], friends[1], a.ends[1], #ends[1], a[0].ends[1]", aliases)).toBe(
    "ends[TAIL], ends[10], friends[1], a.ends[1], #ends[1], a[0].ends[1]",
  );
  expect(aliasedEntry({ role: "output", text: "ends[1]" }, aliases).text).toBe("ends[1]");
  expect(aliasedMessage({ kind: "exception", message: "ends[1]" }, aliases)).toBe("ends[1]");
});

test("a finding and its replay keep their numbers, and carry the names beside them", async () => {
  const problem = problems["spsc-queue"];
  const source = problem.files["mutants/publishes-before-writing.ts"];
  const { trace, aliases, scenario, schedule } = (await grade(source)).finding;
  expect(trace.map(({ text }) => text)).toContain("store ends[1] = 1");
  expect(aliases).toEqual({ "ends[0]": "ends[HEAD]", "ends[1]": "ends[TAIL]" });
  const request = { scenario: scenario.text, size: scenario.size, schedule };
  expect((await replaySchedule(sandboxes, problem, source, request)).aliases).toEqual(aliases);
});
