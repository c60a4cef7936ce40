// The graders of an earlier commit, built in a temporary folder so that a benchmark can run them beside today's.

import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import type { Report } from "../graders/report/report";

/** The last commit before the derived searches. It checks only a problem's listed scenarios, and real threads. */
export const BASELINE = "4fc2cff";

export interface BankGrader {
  /** Grades a source for the bundled problem with this id. */
  grade(id: string, source: string): Promise<Report>;
  close(): Promise<void>;
}

const ENTRY = `
  import { Grader } from "./graders/grader";
  import { bundledProblems } from "./graders/problem/folder";
  const [grader, problems] = [new Grader(), bundledProblems()];
  export const grade = (id, source) => grader.grade({ problem: problems.find((one) => one.id === id), source });
  export const close = () => grader.close();`;

/** Needs the repository's history. It builds the commit with today's dependencies. */
export async function baselineGrader(): Promise<BankGrader> {
  const cwd = mkdtempSync(join(tmpdir(), "racecourse-"));
  execFileSync("tar", ["-x"], { cwd, input: execFileSync("git", ["archive", BASELINE], { maxBuffer: 2 ** 28 }) });
  symlinkSync(resolve("node_modules"), join(cwd, "node_modules"));
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  for (const step of ["clients", "build"])
    execFileSync(process.execPath, [`cli/setup/${step}.mjs`], { cwd, env, stdio: "pipe" });
  const outfile = join(cwd, "baseline.mjs");
  const stdin = { contents: ENTRY, resolveDir: cwd };
  await build({ stdin, outfile, bundle: true, platform: "node", format: "esm", packages: "external" });
  const { grade, close }: BankGrader = await import(pathToFileURL(outfile).href);
  return { grade, close: () => close().then(() => rmSync(cwd, { recursive: true })) };
}
