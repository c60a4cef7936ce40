// Type-checks a submission or a problem's definition in a virtual file system, and turns it into JavaScript.
import { existsSync, readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { decodedMappings, originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import ts from "typescript";
import type { Aliases, Diagnostic } from "../report/report";
import { aliasesIn } from "./aliases";
import { diagnose, diagnoseDefinition } from "./diagnose";
import { instrument } from "./instrument";
import { COMPILER_OPTIONS } from "./options";

/** A submission, instrumented twice: `stateful` for the explorer, and `lean` for real threads. */
export interface Programs {
  stateful: string;
  lean: string;
  /** It is left out if there are none. */
  aliases?: Aliases;
}

export type Compilation = Programs | { diagnostics: Diagnostic[] };

const AUTHORING = "/node_modules/racecourse/authoring/";
const DEFINITION = "/problem.ts";
const SUBMISSION = "/submission.ts";
const WITHOUT_DOCS = { languageVersion: ts.ScriptTarget.ES2022, jsDocParsingMode: ts.JSDocParsingMode.ParseNone };
const DECLARATIONS = ["/sync.d.ts", "/console.d.ts"];

/** A compiler keeps the declaration files that it has parsed, so that later submissions compile faster. */
export class Compiler {
  readonly #files = new Map<string, ts.SourceFile>();

  constructor(
    private readonly declarations: string,
    private readonly libraries: string,
  ) {}

  /**
   * Maps a virtual path to a real file. Only the standard library, our declarations and the authoring API can be found,
   * so a `reference` comment in a submission cannot read anything else.
   */
  #locate(path: string): string | undefined {
    const name = basename(path);
    if (DECLARATIONS.includes(path)) return join(this.declarations, name);
    if (path === AUTHORING + name && name.endsWith(".ts"))
      return join(this.declarations, "..", "..", "authoring", name);
    return /^lib\.(es|decorators)[\w.]*\.d\.ts$/.test(name) ? join(this.libraries, name) : undefined;
  }

  #declaration(path: string): ts.SourceFile | undefined {
    const file = this.#locate(path);
    if (file && !this.#files.has(path) && existsSync(file)) {
      this.#files.set(path, ts.createSourceFile(path, readFileSync(file, "utf8"), WITHOUT_DOCS));
    }
    return this.#files.get(path);
  }

  #program(path: string, source: string, emitted = new Map<string, string>()): ts.Program {
    const options = { ...COMPILER_OPTIONS, sourceMap: true, removeComments: true };
    return ts.createProgram([path, ...DECLARATIONS], options, {
      getSourceFile: (wanted, version) =>
        wanted === path ? ts.createSourceFile(path, source, version, true) : this.#declaration(wanted),
      getDefaultLibFileName: () => "/lib.es2023.d.ts",
      writeFile: (written, text) => emitted.set(written, text),
      getCurrentDirectory: () => "/",
      getCanonicalFileName: (name) => name,
      useCaseSensitiveFileNames: () => true,
      getNewLine: () => "\n",
      fileExists: (wanted) => path === DEFINITION && this.#declaration(wanted) !== undefined,
      readFile: () => undefined,
    });
  }

  checkDefinition(source: string): Diagnostic[] {
    const program = this.#program(DEFINITION, source);
    return diagnoseDefinition(program, program.getSourceFile(DEFINITION) as ts.SourceFile).slice(0, 10);
  }

  compile(source: string): Compilation {
    const emitted = new Map<string, string>();
    const program = this.#program(SUBMISSION, source, emitted);
    const file = program.getSourceFile(SUBMISSION) as ts.SourceFile;
    const diagnostics = diagnose(program, file);
    if (diagnostics.length > 0) return { diagnostics: diagnostics.slice(0, 50) };

    program.emit(file);
    const code = emitted.get("/submission.js") as string;
    const map = new TraceMap(emitted.get("/submission.js.map") as string);
    const lineOf = (line: number, column: number): number => originalPositionFor(map, { line, column }).line ?? 1;
    const aliases = aliasesIn(program, file);
    try {
      const programs = { stateful: instrument(code, lineOf, true), lean: instrument(code, lineOf, false) };
      return Object.keys(aliases).length > 0 ? { ...programs, aliases } : programs;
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

export interface DefinitionCode {
  /** The definition as CommonJS. */
  code: string;
  /** For each line of `code`, counting from 0, the line of the source that it came from, counting from 1. */
  lines: number[];
}

export function transpileDefinition(source: string): DefinitionCode {
  const compilerOptions = { ...COMPILER_OPTIONS, sourceMap: true };
  const { outputText: code, sourceMapText = "" } = ts.transpileModule(source, { compilerOptions });
  const lines = decodedMappings(new TraceMap(sourceMapText)).map(([first]) => (first?.[2] ?? 0) + 1);
  return { code, lines };
}
