import { execFileSync, spawnSync } from "node:child_process";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";

export interface SpinRun {
  /** Milliseconds for `spin -a` and the C compiler. */
  compile: number;
  search: number;
  states: number;
  megabytes: number;
  exhaustive: boolean;
}

export const hasSpin = (): boolean => spawnSync("spin", ["-V"]).status === 0;

/** SPIN gets a hash table of `2 ** tableBits` slots, since its default of 128 MB takes longer to clear than to search. */
export function runSpin(model: string, threads: number, rounds: number, tableBits: number): SpinRun {
  const cwd = mkdtempSync(join(tmpdir(), "racecourse-"));
  const run = (file: string, ...args: string[]): string => execFileSync(file, args, { cwd, encoding: "utf8" });
  try {
    const start = performance.now();
    run("spin", `-DTHREADS=${threads}`, `-DROUNDS=${rounds}`, "-a", resolve("bench/promela", `${model}.pml`));
    run("gcc", "-O2", "-DSAFETY", "-DNOFAIR", "-DMEMLIM=900", "-w", "-o", "pan", "pan.c");
    const compiled = performance.now();
    const { stdout } = spawnSync("./pan", ["-n", `-w${tableBits}`], { cwd, encoding: "utf8" });
    if (!stdout.includes("errors: 0")) throw new Error(`SPIN did not pass ${model}.\n${stdout}`);
    return {
      compile: compiled - start,
      search: performance.now() - compiled,
      states: Number(stdout.match(/(\S+) states, stored/)?.[1]),
      megabytes: Math.round(Number(stdout.match(/(\S+)\s+total actual memory/)?.[1])),
      exhaustive: !stdout.includes("Search not completed"),
    };
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
