// Collects a file's compile errors: TypeScript's own, and ours. It uses no Node API, so the editor runs it too.
import ts from "typescript";
import type { Diagnostic } from "../report/report";
import { findSubmitted, type Submitted } from "./exports";
import { findRestrictions } from "./restrictions";
import { findRuntimeMistakes } from "./runtime-mistakes";

/** An error whose place is still given as offsets in the text, and not yet as lines and columns. */
interface SourceError {
  start: number;
  end: number;
  message: string;
}

/** Lists every reason why the submission in `file` does not compile. */
export function diagnose(program: ts.Program, file: ts.SourceFile): Diagnostic[] {
  return diagnosticsOf(program, file, () =>
    semanticErrors(program, file, findSubmitted(file, program.getTypeChecker())),
  );
}

/**
 * Lists the compile errors, and also the code that would fail if it ran, such as a use of a `banned` primitive. The
 * grader lets such code compile, because it may never run.
 */
export function diagnoseInEditor(
  program: ts.Program,
  file: ts.SourceFile,
  banned: readonly string[] = [],
): Diagnostic[] {
  return diagnosticsOf(program, file, () => {
    const checker = program.getTypeChecker();
    const submitted = findSubmitted(file, checker);
    const declaration = "message" in submitted ? undefined : submitted.declaration;
    const mistakes = findRuntimeMistakes(file, checker, declaration, banned);
    return [...semanticErrors(program, file, submitted), ...mistakes.map(atNode)];
  });
}

/** Lists the compile errors of a problem's definition, to which only TypeScript's own rules apply. */
export function diagnoseDefinition(program: ts.Program, file: ts.SourceFile): Diagnostic[] {
  return diagnosticsOf(program, file, () => program.getSemanticDiagnostics(file).map(toSourceError));
}

/** Gives the syntax errors, or the semantic errors if the syntax is right, in source order. */
function diagnosticsOf(
  program: ts.Program,
  file: ts.SourceFile,
  findSemanticErrors: () => SourceError[],
): Diagnostic[] {
  const syntax = program.getSyntacticDiagnostics(file).map(toSourceError);
  const errors = syntax.length > 0 ? syntax : findSemanticErrors();
  return errors
    .sort((a, b) => a.start - b.start)
    .map(({ start, end, message }) => {
      const from = file.getLineAndCharacterOfPosition(start);
      const to = file.getLineAndCharacterOfPosition(Math.min(end, file.text.length));
      return {
        line: from.line + 1,
        column: from.character + 1,
        endLine: to.line + 1,
        endColumn: to.character + 1,
        message,
      };
    });
}

function atNode({ node, message }: { node: ts.Node | undefined; message: string }): SourceError {
  return { start: node?.getStart() ?? 0, end: node?.end ?? 0, message };
}

function semanticErrors(program: ts.Program, file: ts.SourceFile, submitted: Submitted): SourceError[] {
  const checker = program.getTypeChecker();
  const restricted = findRestrictions(file, checker).map(atNode);
  // "Cannot find name 'fetch'" adds nothing to the reason why there is no fetch.
  const types = program
    .getSemanticDiagnostics(file)
    .map(toSourceError)
    .filter(({ start }) => !restricted.some((other) => other.start <= start && start < other.end));
  return [...restricted, ...types, ...("message" in submitted ? [atNode(submitted)] : [])];
}

function toSourceError({ start = 0, length = 0, messageText }: ts.Diagnostic): SourceError {
  return { start, end: start + length, message: ts.flattenDiagnosticMessageText(messageText, "\n") };
}
