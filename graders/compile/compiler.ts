import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import type { Diagnostic } from "../report/report";
import { diagnose } from "./diagnose";
import { instrument } from "./instrument";
import { COMPILER_OPTIONS } from "./options";

/** A submission, instrumented for the explorer and for real threads. */
export interface Programs {
  stateful: string;
  lean: string;
}

export type Compilation = Programs | { diagnostics: Diagnostic[] };

const SUBMISSION = "/submission.ts";
const WITHOUT_DOCS = { languageVersion: ts.ScriptTarget.ES2022, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
const DECLARATIONS = ["/sync.d.ts", "/console.d.ts"];

/** Keeps the parsed declarations from one submission to the next. */
export class Compiler {
  readonly #files = new Map<string, ts.SourceFile>();

  constructor(
    private readonly declarations: string,
    private readonly libraries: string,
  ) {}

  /** Only the standard library and our declarations exist, whatever a `reference` comment asks for. */
  #declaration(path: string): ts.SourceFile | undefined {
    const name = basename(path);
    const file = join(DECLARATIONS.includes(path) ? this.declarations : this.libraries, name);
    if (!DECLARATIONS.includes(path) && !/^lib\.(es|decorators)[\w.]*\.d\.ts$/.test(name)) return undefined;
    if (!this.#files.has(path) && existsSync(file)) {
      this.#files.set(path, ts.createSourceFile(path, readFileSync(file, "utf8"), WITHOUT_DOCS));
    }
    return this.#files.get(path);
  }

  compile(source: string): Compilation {
    const options = { ...COMPILER_OPTIONS, sourceMap: true, removeComments: true };
    const emitted = new Map<string, string>();
    const program = ts.createProgram([SUBMISSION, ...DECLARATIONS], options, {
      getSourceFile: (path, version) =>
        path === SUBMISSION ? ts.createSourceFile(path, source, version, true) : this.#declaration(path),
      getDefaultLibFileName: () => "/lib.es2023.d.ts",
      writeFile: (path, text) => emitted.set(path, text),
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (path) => path,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      fileExists: () => false,
      readFile: () => undefined,
    });
    const file = program.getSourceFile(SUBMISSION) as ts.SourceFile;
    const diagnostics = diagnose(program, file);
    if (diagnostics.length > 0) return { diagnostics: diagnostics.slice(0, 50) };

    program.emit(file);
    const code = emitted.get("/submission.js") as string;
    const map = new TraceMap(emitted.get("/submission.js.map") as string);
    const lineOf = (line: number, column: number): number => originalPositionFor(map, { line, column }).line ?? 1;
    try {
      return { stateful: instrument(code, lineOf, true), lean: instrument(code, lineOf, false) };
    } catch (error) {
      // JavaScript rejects a few things that TypeScript lets through, or was told to ignore.
      if (!(error instanceof SyntaxError && "loc" in error)) throw error;
      const at = error.loc as { line: number; column: number };
      const line = lineOf(at.line, at.column);
      const message = `${error.message.replace(/ \(\d+:\d+\)$/, "")}.`;
      return { diagnostics: [{ line, column: 1, endLine: line + 1, endColumn: 1, message }] };
    }
  }
}

export function transpileDefinition(source: string): string {
  return ts.transpileModule(source, { compilerOptions: COMPILER_OPTIONS }).outputText;
}
