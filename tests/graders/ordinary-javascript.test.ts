import ts from "typescript";
import { describe, expect, test } from "vitest";
import { diagnoseInEditor } from "../../graders/compile/diagnose";
import { COMPILER_OPTIONS } from "../../graders/compile/options";
import { Replayer } from "../../graders/debugger/replayer";
import { Explorer } from "../../graders/explorer/listed/explorer";
import { parseScenario } from "../../graders/scenario/scenario";
import { RANDOM } from "../../graders/sync/math-random";
import { BLOCKED, memoryOver } from "../../graders/sync/step";
import { anythingGoes, checking, edited, grade, over, problems, problemWith, ring, withoutUsage } from "../grading";
import { loadSubmission } from "./in-process";

const problemOf = (more = "") =>
  problemWith(`${more} ${anythingGoes("f()", "g()")}, ${checking(over(1, ["f"], "correct"))}`);

const program = (f, g = "") => `import { assert, loadLinked, storeConditional } from "sync";
export default class {
  buffer = new SharedArrayBuffer(32);
  flags = new Uint8Array(this.buffer, 0, 8); words = new Int32Array(this.buffer, 0, 2); big = new BigInt64Array(this.buffer, 0, 1);
  reals = new Float64Array(this.buffer, 8, 1); data = new DataView(this.buffer, 16, 12); tail = new Int32Array(this.buffer, 28);
  f() { ${f} }
  g() { ${g} }
}`;

function explorerOf(source, text, more) {
  const submission = loadSubmission(problemOf(more), source);
  return [new Explorer(submission), parseScenario(text, 1, submission.definition)];
}

function findingOf(rule, source, more) {
  const [explorer, scenario] = explorerOf(source, "f | g", more);
  return explorer.check([typeof rule === "string" ? { is: rule } : rule], [scenario]).finding;
}

function outcomesOf(source, text = "f | g") {
  const [explorer, scenario] = explorerOf(source, text);
  return explorer.outcomes(scenario).map((threads) => threads.flat().join(" "));
}

describe("typed arrays and DataView", () => {
  test.for([
    ["neighbouring bytes", "this.flags[0] = 1;", "this.flags[1] = 1;", undefined],
    ["one byte", "this.flags[5] = 1;", "this.flags[5];", "flags[5]"],
    ["Atomics of one width", "Atomics.add(this.flags, 1, 1);", "Atomics.load(this.flags, 1);", undefined],
    ["Atomics of two widths", "Atomics.add(this.flags, 1, 1);", "Atomics.load(this.words, 0);", "flags[1]"],
    ["loads of two widths", "Atomics.load(this.flags, 1);", "Atomics.load(this.words, 0);", undefined],
    ["a 64-bit atomic and its high half", "Atomics.store(this.big, 0, 1n);", "Atomics.load(this.words, 1);", "big[0]"],
    ["values that share a byte", "this.data.setInt32(1, 1);", "this.data.getUint16(4);", "data[bytes 1 to 4]"],
    ["values that share only a word", "this.data.setInt32(1, 1);", "this.data.getUint16(5);", undefined],
  ])("a race on %s is judged by bytes", ([, f, g, place]) => {
    expect(findingOf("race-free", program(f, g))?.message.match(/touch (.*) at the same/)[1]).toBe(place);
  });

  test("a plain 64-bit access may tear, and an atomic one may not", () => {
    expect(outcomesOf(program("this.big[0] = -1n;", "return this.big[0];"))).toContain("undefined 4294967295n");
    const atomic = program("Atomics.store(this.big, 0, -1n);", "return Atomics.load(this.big, 0);");
    expect(outcomesOf(atomic).sort()).toEqual(["undefined -1n", "undefined 0n"]);
  });

  test("a write to one byte of a word breaks a link to it", () => {
    const source = program("loadLinked(this.words, 0); this.flags[2] = 0; return storeConditional(this.words, 0, 1);");
    expect(outcomesOf(source, "f")).toEqual(["false"]);
  });

  const steps = `Atomics.sub(this.flags, 6, 1); Atomics.compareExchange(this.big, 0, 1n, 2n); this.reals[0] = 1.5; this.reals[0];
    this.data.setInt16(2, -2); this.tail[0] = 9; new Uint16Array(this.buffer)[15];`;

  test("a trace has the student's arrays, indices and values", () => {
    const { trace, message } = findingOf("correct", program(`${steps} this.tail[1];`));
    expect(trace.filter(({ role }) => role === "step").map(({ text }) => text)).toEqual([
      "sub flags[6]: 0 to 255",
      `compareExchange big[0]: fails, holds ${255n << 48n}n not 1n`,
      "write reals[0] = 1.5 (part 1 of 2)",
      "write reals[0] = 1.5 (part 2 of 2)",
      "read reals[0] (part 1 of 2)",
      "read reals[0] -> 1.5 (part 2 of 2)",
      "write data[bytes 2 to 3] = -2",
      "write tail[0] = 9",
      "read buffer[15] -> 0",
      "fails here",
    ]);
    expect(message).toBe("Index 1 is out of range for tail, whose length is 1.");
  });

  test("the debugger shows each array in its own type", () => {
    const replay = new Replayer(loadSubmission(problemOf(), program(steps))).replay({
      scenario: "f",
      size: 1,
      schedule: "0*9",
    });
    const { memory } = replay.frames.at(-1);
    expect(Object.fromEntries(memory.map(({ name, cells }) => [name, cells.map(([, value]) => value)]))).toEqual({
      flags: [0, 0, 0, 0, 0, 0, 255, 0],
      words: [0, 255 << 16],
      big: [`${255n << 48n}n`],
      reals: [1.5],
      data: [0, 0, 255, 254, 0, 0, 0, 0, 0, 0, 0, 0],
      tail: [9],
    });
  });

  test("the rules against a primitive and against its cost cover every width", () => {
    const source = program("Atomics.add(this.big, 0, 1n);");
    expect(findingOf("correct", source, 'allowed: ["Atomics.load"],').message).toContain("uses Atomics.add, which");
    const frugal = { is: "frugal", methods: ["f"], forbid: ["read-modify-write"] };
    expect(findingOf(frugal, source).message).toContain("uses 64-bit Atomics.add");
  });

  test("a spin on a byte is found though it counts its laps", () => {
    const spin =
      "let laps = 0; while (!Atomics.load(this.flags, 1) && !Atomics.load(this.flags, 2)) laps++; return laps;";
    const source = program(spin, "Atomics.store(this.flags, 2, 1);");
    expect([findingOf("correct", source), findingOf("never-busy", source).kind]).toEqual([undefined, "busy-wait"]);
  });

  test("lengths, methods and errors are the engine's, under the explorer and on real threads", async () => {
    const body = `const seen: unknown[] = [];
      const attempt = (code: () => unknown) => { try { seen.push(String(code())); } catch (error) { seen.push((error as Error).name); } };
      const bytes = new Uint8Array(buffer), halves = new Int16Array(buffer, 2, 3), big = new BigUint64Array(buffer, 0, 1);
      attempt(() => [buffer.byteLength, bytes.length, halves.byteOffset, halves.byteLength, halves.BYTES_PER_ELEMENT]);
      attempt(() => [halves instanceof Int16Array, halves instanceof Int32Array, new DataView(buffer, 3).byteLength]);
      attempt(() => bytes.fill(300).subarray(2, -5).map((byte) => byte * 8));
      attempt(() => [halves.set([3, -70000, 1.9]), halves.sort().slice(1), halves.indexOf(3), [...bytes]]);
      attempt(() => [Atomics.store(big, 0, -1n), Atomics.store(bytes, 0, 257.5), big.toReversed()]);
      attempt(() => new Int32Array(buffer));
      attempt(() => new Int16Array(buffer, 1, 1));
      attempt(() => new DataView(buffer, 4, 8));
      attempt(() => Atomics.add(big as any, 0, 1));
      attempt(() => Atomics.load(new Float32Array(buffer, 0, 1) as any, 0));
      return seen.join("/");`;
    const native = new Function("buffer", body.replace(/: unknown\[\]|: \(\) => unknown| as \w+/g, ""));
    const source = `import { assert } from "sync";
      function run(buffer: SharedArrayBuffer) { ${body} }
      export default class { buffer = new SharedArrayBuffer(11);
        f() { const seen = run(this.buffer); assert(seen === "${native(new SharedArrayBuffer(11))}", seen); } }`;
    const workloads = [true, false].map((pauses) => ({
      kind: "rounds",
      size: 1,
      scenario: "f",
      rounds: 2,
      pauses,
      milliseconds: 5000,
    }));
    const report = await grade(
      source,
      problemWith(`${anythingGoes("f()")}, ${checking(over(1, ["f"], "correct"), { workloads })}`),
    );
    expect([report.finding, report.verdict]).toEqual([undefined, "passed"]);
  });
});

describe("Math.random", () => {
  test("the explorer tries the lowest, the middle and the highest value", () => {
    expect(outcomesOf(program("return Math.floor(Math.random() * 100);"), "f").sort()).toEqual(["0", "50", "99"]);
    const { trace, schedule } = findingOf("correct", program("assert(Math.random() < 0.9);"));
    expect([trace[1].text, schedule]).toEqual(["Math.random() -> 0.9999999995", "0:2"]);
  });

  test("seeded values cover the range, and are the same in every run", () => {
    const tenths = (memory) =>
      Array.from({ length: 200 }, () => Math.floor((10 * RANDOM.model(memory, 0, {}, RANDOM.seededChoice)) / 2 ** 31));
    expect(new Set(tenths(memoryOver(new Map()))).size).toBe(10);
    expect(tenths(memoryOver(new Map()))).toEqual(tenths(memoryOver(new Map())));
    expect(RANDOM.model(memoryOver(new Map()), 0, {}, 3)).toBe(BLOCKED);
  });

  test("a lock whose threads draw their identifiers and their back-off earns full marks", async () => {
    const source = `import { assert, sharedInts } from "sync";
      export class Lock {
        owner = sharedInts(1); me = 1 + Math.floor(Math.random() * 2 ** 30);
        lock() {
          while (Atomics.load(this.owner, 0) !== this.me && Atomics.compareExchange(this.owner, 0, 0, this.me) !== 0) {
            const chance = Math.random();
            assert(chance >= 0 && chance < 1);
            if (chance < 0.5) Atomics.pause();
          }
        }
        unlock() { Atomics.store(this.owner, 0, 0); }
      }`;
    expect(await grade(source, problems["spin-lock"])).toMatchObject({ verdict: "passed", finding: undefined });
  });
});

test("the only exported class is the submission, whatever else is exported", async () => {
  const named = `${edited(ring, "export default class", "export class")}\nexport function twice(x: number) { return 2 * x; }`;
  expect((await grade(named)).verdict).toBe("passed");
});

describe("the editor", () => {
  const host = ts.createCompilerHost(COMPILER_OPTIONS, true);
  const [read, files] = [host.getSourceFile, new Map()];
  host.getSourceFile = (name, version) => files.get(name) ?? files.set(name, read(name, version)).get(name);
  function diagnosticsOf(code, banned) {
    const source = `import { Mutex, sharedInts as ints } from "sync";\n${code}`;
    const file = ts.createSourceFile("/submission.ts", source, COMPILER_OPTIONS.target, true);
    files.set(file.fileName, file);
    const roots = [file.fileName, "graders/compile/declarations/sync.d.ts"];
    return diagnoseInEditor(ts.createProgram(roots, COMPILER_OPTIONS, host), file, banned);
  }

  test("a method that would fail if it ran costs no marks while nothing calls it", async () => {
    const { files: own } = problems.counter;
    const source = edited(own["solutions/atomic-add.ts"], "read()", "reset(): void { sharedInts(1); }\nread()");
    expect((await grade(source, withoutUsage(problems.counter))).verdict).toBe("passed");
  });

  test.for([
    ["class A {}", 'Write "export default" before'],
    ["export class A {} export class B {}", "more than one class: A and B"],
    ["class A {} export default new A();", "Export the class itself"],
    ["export default () => ({});", "Export the class itself"],
    ["class A {} export = A;", 'Write "export default" before'],
    ["export class A { f() { Date.now(); } }", "Count attempts instead"],
    ["export class A { f() { new DisposableStack(); } }", "try and finally"],
    ["export class A { f() { new Mutex().lock(); } }", "Make it in the constructor"],
    ["export class A { f() { this.#g(); } #g() { ints(1); } }", "Make it in the constructor"],
    [
      "export class A { f() { Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 1); } }",
      "keep it in a field",
    ],
    ["export class A { w = new Int32Array(1); f() { Atomics.wait(this.w, 0, 0); } }", "Make it with sharedInts"],
    ["export class A { b = new SharedArrayBuffer(8).slice(4); }", "subarray on a typed array"],
    ["Math.random = () => 0; export class A {}", "of your own"],
  ])("refuses %s, on its line and with a remedy", ([code, remedy]) => {
    expect(diagnosticsOf(code)).toEqual([
      expect.objectContaining({ line: 2, message: expect.stringContaining(remedy) }),
    ]);
  });

  test("marks a primitive that the problem bans, but not the student's own of the same name", () => {
    const code = [
      "export class A { m = new Mutex(); w = ints(1);",
      "f() { Atomics.add(this.w, 0, 1); Atomics.load(this.w, 0); }",
      "g() { class Semaphore {} return new Semaphore(); } }",
    ];
    const found = diagnosticsOf(code.join("\n"), ["Mutex", "Semaphore", "Atomics.add"]);
    expect(found.map(({ line, message }) => `${line}: ${message.split(". ")[0]}`)).toEqual([
      "2: This problem does not allow Mutex",
      "3: This problem does not allow Atomics.add",
    ]);
  });

  test.for([
    "class A {} export { A, A as B };",
    "export const A = class {}; export interface B {}",
    "export class Full extends Error {} export default class {}",
    "export class A { w = this.f(); f() { return this.g(); } g() { return ints(1); } }",
    "export class A { constructor() { this[String('f') as 'f'](); } f() { ints(1); } }",
    "export class A { private unused() { ints(1); } static make() { ints(1); } }",
    "function make() { return ints(1); } export class A { w = make(); }",
    "export class A { f() { class Mutex {} new Mutex(); } }",
    "export class A { w = new Int32Array(ints(1).buffer as any); f() { Atomics.wait(this.w, 0, 0); } }",
    "if (!Atomics.pause) Atomics.pause = () => {}; export class A {}",
  ])("accepts %s", (code) => {
    expect(diagnosticsOf(code)).toEqual([]);
  });
});
