// The editor's language service, on the grader's own compiler, options, declarations and rules.
import ts from "typescript";
import { diagnoseDefinition, diagnoseInEditor } from "../../graders/compile/diagnose";
import { COMPILER_OPTIONS } from "../../graders/compile/options";

declare const DECLARATIONS: Record<string, string>;

const DEFINITION = "/problem.ts";
let file = "";
let source = "";
let banned: string[] = [];
const read = (path: string): string | undefined => (path === file ? source : DECLARATIONS[path]);

const service = ts.createLanguageService({
  getCompilationSettings: () => COMPILER_OPTIONS,
  getScriptFileNames: () => [file, "/sync.d.ts", "/console.d.ts"],
  getScriptVersion: (path) => (path === file ? source : ""),
  getScriptSnapshot: (path) => (read(path) === undefined ? undefined : ts.ScriptSnapshot.fromString(read(path) ?? "")),
  getCurrentDirectory: () => "/",
  getDefaultLibFileName: () => "/lib.es2023.d.ts",
  readFile: read,
  fileExists: (path) => read(path) !== undefined,
});

const answers = {
  diagnostics() {
    const program = service.getProgram() as ts.Program;
    const parsed = program.getSourceFile(file) as ts.SourceFile;
    return file === DEFINITION ? diagnoseDefinition(program, parsed) : diagnoseInEditor(program, parsed, banned);
  },
  completions: (offset: number) =>
    (service.getCompletionsAtPosition(file, offset, {})?.entries ?? []).map(({ name, kind, sortText }) => ({
      name,
      kind: String(kind),
      sortText,
    })),
  hover(offset: number) {
    const info = service.getQuickInfoAtPosition(file, offset);
    return (
      info && {
        signature: ts.displayPartsToString(info.displayParts),
        docs: ts.displayPartsToString(info.documentation),
      }
    );
  },
};
export type Answers = typeof answers;

interface Request {
  question: keyof Answers;
  isDefinition: boolean;
  source: string;
  banned: string[];
  offset: number;
}

addEventListener("message", ({ data, ports }: MessageEvent<Request>) => {
  ({ source, banned } = data);
  file = data.isDefinition ? DEFINITION : "/submission.ts";
  ports[0]?.postMessage(answers[data.question](data.offset));
});
