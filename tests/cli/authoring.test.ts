import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { scaffold } from "../../graders/problem/scaffold";
import { verify } from "../../graders/verification/verify";
import { sampled, slowTest } from "../exhaustive";
import { edited, sandboxes } from "../grading";

const root = mkdtempSync(join(tmpdir(), "racecourse-"));
afterAll(() => rmSync(root, { recursive: true }));
const racecourse = (...args) => spawnSync(process.execPath, ["cli/racecourse.js", ...args], { encoding: "utf8" });

slowTest("the tutorial's problem verifies, and mutation finds a scenario that is too small", () => {
  const folder = join(root, "gate");
  expect(racecourse("new", folder).status).toBe(0);
  expect(racecourse("new", folder)).toMatchObject({ status: 2, stderr: expect.stringContaining("is there already") });
  for (const path of ["solutions/exchange.ts", "mutants/looks-then-writes.ts"]) rmSync(join(folder, path));
  for (const [, path, text] of readFileSync("docs/authors/tutorial.md", "utf8").matchAll(
    /^```\w+ (\S+)\n(.*?)^```/gms,
  )) {
    writeFileSync(join(folder, path), text);
  }
  expect(racecourse("verify", folder, "--mutate")).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("ok      gate (5 of 5 trials"),
  });

  // With no usage, and places to spare in every check, nothing tells `> 0` from `>= 0`.
  const roomy = readFileSync(join(folder, "problem.ts"), "utf8")
    .replace(/(usage|derived):.*/g, "")
    .replace(/(sized|rounds)\(\d/g, "$1(9");
  writeFileSync(join(folder, "problem.ts"), edited(roomy, "checks:", 'audit: sized(1, "enter enter"), checks:'));
  rmSync(join(folder, "mutants"), { recursive: true });
  writeFileSync(join(folder, "starter.ts"), "export default class { enter() {} }");
  const { status, stdout } = racecourse("verify", folder, "--mutate");
  expect([status, stdout]).toEqual([1, expect.stringContaining('">= for >" earns full marks, but is wrong')]);
});

const { files } = scaffold("flag");
const definition = (from, to) => ({ "problem.ts": edited(files["problem.ts"], from, to) });

test.for(
  sampled(
    [
      ["nothing wrong", {}, undefined],
      [
        "a wrong solution",
        { "solutions/exchange.ts": files["starter.ts"] },
        "It must earn full marks, and gets wrong-result",
      ],
      [
        "a bounded solution",
        {
          "solutions/exchange.ts": edited(
            files["solutions/exchange.ts"],
            "return",
            "for (let i = 0; i < 700; i++) Atomics.load(this.taken, 0); return",
          ),
        },
        "ran out of budget",
      ],
      ["no solution", { "solutions/exchange.ts": undefined }, "It is missing"],
      ["a starter that passes", { "starter.ts": files["solutions/exchange.ts"] }, "must not earn full marks"],
      ["a starter that does not compile", { "starter.ts": "export default clas {}" }, "It must compile"],
      [
        "a mutant with another finding",
        { "mutants/a.ts": `// expect: deadlock\n${files["starter.ts"]}` },
        "It expects deadlock, and gets wrong-result",
      ],
      ["a mutant that names no finding", { "mutants/a.ts": files["starter.ts"] }, "must name a finding"],
      ["points for doing nothing", definition(", result: !taken", ""), "It earns 100 points"],
      [
        "a definition that throws",
        definition("export default", 'JSON.parse("{");\nexport default'),
        "problem.ts:3: SyntaxError",
      ],
      [
        "a misspelt call",
        definition('"claim claim"', '"claim clam"'),
        "problem.ts:19: The check in-turns is not valid",
      ],
    ],
    4,
  ),
)("verifying a problem with %s", async ([, changes, objection]) => {
  const changed = Object.entries({ ...files, ...changes }).filter(([, text]) => text);
  const failures = [];
  for await (const { ok, detail } of verify(sandboxes, { id: "flag", files: Object.fromEntries(changed) }))
    if (!ok) failures.push(detail);
  if (objection) expect(failures.join("\n")).toContain(objection);
  else expect(failures).toEqual([]);
});
