import { spawnSync } from "node:child_process";
import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { expect, test } from "vitest";
import { SNAPSHOT } from "../../graders/sandbox/engine.mjs";
import { confined, findBubblewrap } from "../../graders/sandbox/launch";
import { gradeSubmission } from "../../graders/services/grade";
import { Sandboxes } from "../../graders/services/sandboxes";
import { slowTest } from "../exhaustive";
import { edited, grade, problems, ring } from "../grading";

const running = (code) => edited(ring, "this.slots[tail] = value;", `${code}\nthis.slots[tail] = value;`);

test.for([
  ["an endless loop", "while (value) {}", "livelock"],
  ["an endless loop that prints", "while (value) console.log('again');", "livelock"],
  ["an endless loop that catches", "while (value) { try { while (value) {} } catch {} }", "livelock"],
  ["endless recursion", "const f = (): number => f() + 1; f();", "exception"],
  ["a flood of the heap", "const a = []; while (value) a.push(new Array(1e6).fill(value));", "resource-limit"],
  ["a flood of buffers", "const a = []; while (value) a.push(new Uint8Array(1e8).fill(1));", "resource-limit"],
  ["the clock", "Date.now();", "compile-error"],
  ["randomness that cannot be replayed", "crypto.randomUUID();", "compile-error"],
  ["async", "(async () => {})();", "compile-error"],
  ["a dynamic import", "import('node:fs');", "compile-error"],
  ["the environment", "process.env;", "compile-error"],
  ["the environment, untyped", "(globalThis as any)['pro' + 'cess'].env;", "exception"],
  ["code from text", "(this.slots as any).constructor.constructor('return 1')();", "exception"],
  ["changing a built-in", "(JSON as any).stringify = () => '{}';", "exception"],
  ["shared memory made late", "sharedInts(1);", "misuse"],
])("%s gets a finding", async ([, code, kind]) => {
  const report = await grade(running(code));
  expect(report).toMatchObject({ score: 0, finding: { kind } });
});

slowTest("a type that never finishes checking gets a finding, and the next submission is graded", async () => {
  const digits = "type D = 0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9;";
  const heavy = Array.from(
    { length: 600 },
    (_, i) => `export let v${i}: \`${i}-\${D}\${D}\${D}\${D}\${D & (0|1|2|3|4|5|6|7|8)}\`;`,
  );
  const report = await grade([ring, digits, ...heavy].join("\n"));
  expect(report.checks[0].finding.kind).toBe("resource-limit");
  expect((await grade(ring)).verdict).toBe("passed");
});

test("source over 64 KB is refused with the reason", async () => {
  expect((await grade(`${ring}//${"é".repeat(33_000)}`)).finding.message).toContain("64 KB");
});

test("a fault of the grader is an error and no failure", async () => {
  const sandboxes = new Sandboxes();
  const report = await gradeSubmission(sandboxes, {
    problem: problems["spsc-queue"],
    source: ring,
    onCheck: () => sandboxes.close(),
  });
  expect(report).toMatchObject({ verdict: "error", checks: [] });
});

function inConfinement(script, adjust = (args) => args) {
  const [file, ...args] = confined([resolve("dist/sandbox")], ["-p", script]);
  return spawnSync(file, adjust(args), { env: {}, encoding: "utf8" });
}

test("a sandbox process cannot read a solution", () => {
  const { stderr } = inConfinement(
    `fs.readFileSync(${JSON.stringify(resolve("problems/spsc-queue/solutions/spare-slot.ts"))})`,
  );
  expect(stderr).toContain("ERR_ACCESS_DENIED");
});

const bubblewrapWorks =
  spawnSync("bwrap", ["--unshare-all", "--ro-bind", "/", "/", "--proc", "/proc", "true"]).status === 0;

test.runIf(bubblewrapWorks)("bubblewrap is used wherever Node keeps its libraries", () => {
  expect(findBubblewrap()).toMatch(/bwrap$/);
});

test.runIf(bubblewrapWorks)("under bubblewrap there are no problems and no network, whatever Node allows", () => {
  const script = `fs.existsSync(${JSON.stringify(resolve("problems"))}) + " " + Object.keys(os.networkInterfaces())`;
  const { stdout } = inConfinement(script, (args) => args.filter((arg) => !/permission|--allow-/.test(arg)));
  expect(stdout.trim()).toBe("false lo");
});

test("a sandbox closes at any moment of its start", async () => {
  for (let round = 0; round < 60; round++) {
    const sandboxes = new Sandboxes();
    await new Promise((resolve) => setTimeout(resolve, round % 12));
    await expect(sandboxes.close()).resolves.toBeUndefined();
  }
});

// A build that another version of Node made has neither, and works without them.
test.runIf(existsSync(`dist/sandbox/${SNAPSHOT}`))(
  "a sandbox starts from the snapshot, and V8 accepts its code caches",
  () => {
    const script = `const { readFileSync } = require("fs"), { Script } = require("vm");
    const file = ${JSON.stringify(resolve("dist/sandbox/explorer.realm.js"))};
    const { cachedDataRejected } = new Script(readFileSync(file, "utf8"), { cachedData: readFileSync(file + ".cache") });
    [process.execArgv.some((flag) => flag.startsWith("--snapshot-blob")), cachedDataRejected].join()`;
    expect(inConfinement(script).stdout.trim()).toBe("true,false");
  },
);
