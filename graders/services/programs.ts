// The two programs that are started in sandboxes, and what each needs in order to run.
import { realpathSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { packagePath } from "../installation/package-root";
import type { SandboxedProgram } from "../sandbox/launch";

/** A long run makes many short-lived objects. With a smaller young generation, collecting takes a quarter of its time. */
export const RUNNER: SandboxedProgram = { main: "runner.main.cjs", args: [], readable: [], youngGenerationMb: 48 };

export function compilerProgram(): SandboxedProgram {
  const declarations = packagePath("graders", "compile", "declarations");
  const libraries = dirname(realpathSync(createRequire(import.meta.url).resolve("typescript")));
  return {
    main: "compiler.main.cjs",
    args: [declarations, libraries],
    readable: [declarations, libraries, packagePath("graders", "authoring")],
    youngGenerationMb: 6,
  };
}
