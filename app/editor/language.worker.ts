// The editor's language service, on the grader's own compiler, options, declarations and rules.
import ts from "typescript";
import { diagnose } from "../../graders/compile/diagnose";
import { COMPILER_OPTIONS } from "../../graders/compile/options";

declare const DECLARATIONS: Record<string, string>;

const FILE = "/submission.ts";
let source = "";
const read = (path: string): string | undefined => (path === FILE ? source : DECLARATIONS[path]);

const service = ts.createLanguageService({
  getCompilationSettings: () => COMPILER_OPTIONS,
  getScriptFileNames: () => [FILE, "/sync.d.ts", "/console.d.ts"],
  getScriptVersion: (path) => (path === FILE ? source : ""),
  getScriptSnapshot: (path) => (read(path) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(path) ?? "")),
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/lib.es2023.d.ts",
  readFile: read,
  fileExists: (path) => read(path) !== undefined,
});

const answers = {
  diagnostics() {
    const program = service.getProgram() as ts.Program;
    return diagnose(program, program.getSourceFile(FILE) as ts.SourceFile);
  },
  completions: (offset: number) =>
    (service.getCompletionsAtPosition(FILE, offset, {})?.entries ?? []).map(({ name, kind, sortText }) => ({
      name,
      kind: String(kind),
      sortText,
    })),
  hover(offset: number) {
    const info = service.getQuickInfoAtPosition(FILE, offset);
    return (
      info && {
        signature: ts.displayPartsToString(info.displayParts),
        docs: ts.displayPartsToString(info.documentation),
      }
    );
  },
};
export type Answers = typeof answers;

addEventListener(
  "message",
  ({ data, ports }: MessageEvent<{ question: keyof Answers; source: string; offset: number }>) => {
    source = data.source;
    ports[0]?.postMessage(answers[data.question](data.offset));
  },
);
