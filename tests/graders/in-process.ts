// The graders with no sandbox around them, for tests that try hundreds of programs of their own.
import { Compiler, transpileDefinition } from "../../graders/compile/compiler";
import { Automaton } from "../../graders/explorer/automata/automaton";
import { LoadedSubmission } from "../../graders/explorer/execution/system";
import { loadDefinition } from "../../graders/problem/definition";

const compiler = new Compiler("graders/compile/declarations", "node_modules/typescript/lib");

/** Hundreds of programs share a few problems, so each is transpiled once. */
const definitions = new Map();

export function loadSubmission(problem, source) {
  const programs = compiler.compile(source);
  if (programs.diagnostics) throw new Error(`${programs.diagnostics[0].message}\n${source}`);
  const text = problem.files["problem.ts"];
  if (!definitions.has(text)) definitions.set(text, transpileDefinition(text).code);
  const definition = loadDefinition(definitions.get(text));
  return new LoadedSubmission(definition, new Automaton({ submission: programs.stateful }, definition.allowed));
}
