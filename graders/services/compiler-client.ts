// Sends text to the compiler. The compiler never runs what it is sent, so one sandbox serves everybody in turn.
import type { Compilation, DefinitionCode, Programs } from "../compile/compiler";
import { oversizeReason } from "../compile/source";
import { BrokenProblem, definitionPath, definitionSource, type ProblemFolder } from "../problem/files";
import type { Diagnostic, Finding } from "../report/report";
import type { CompilerReply, CompilerRequest } from "../runner/messages";
import { Sandbox } from "../sandbox/sandbox";
import { ScenarioError } from "../scenario/scenario";
import { CPU_SECONDS, findingForLimit, throwAsBrokenProblem } from "./limits";
import { compilerProgram } from "./programs";

const MAX_CACHED_SUBMISSIONS = 64;

function compileError(diagnostics: Diagnostic[]): Finding {
  const [first] = diagnostics;
  return { kind: "compile-error", message: `Line ${first?.line}: ${first?.message}`, line: first?.line, diagnostics };
}

export class CompilerClient {
  #sandbox: Sandbox<CompilerRequest, CompilerReply>;
  #lastRequest: Promise<unknown> = Promise.resolve();
  #isClosed = false;
  /** Both caches are keyed by source text. The least recently used submission comes first. */
  readonly #definitions = new Map<string, DefinitionCode>();
  readonly #submissions = new Map<string, Programs>();

  constructor(private readonly niceness: number) {
    this.#sandbox = this.#start();
  }

  #start(): Sandbox<CompilerRequest, CompilerReply> {
    return new Sandbox(compilerProgram(), CPU_SECONDS.compiler, this.niceness);
  }

  #ask<Reply extends CompilerReply>(request: CompilerRequest): Promise<Reply> {
    const answer = this.#lastRequest.then(async () => {
      if (this.#isClosed) throw new Error("The grader was closed.");
      if (!this.#sandbox.alive) this.#sandbox = this.#start();
      const replies: CompilerReply[] = [];
      await this.#sandbox.ask(request, (reply) => replies.push(reply));
      return replies[0] as Reply;
    });
    this.#lastRequest = answer.catch(() => {});
    return answer;
  }

  /** Gives the compiled submission, or the finding that says why it does not compile. */
  async compileSubmission(source: string): Promise<Programs | Finding> {
    const oversize = oversizeReason(source);
    if (oversize) return { kind: "resource-limit", message: oversize };
    return this.#ask<Compilation>({ submission: source }).then(
      (compilation) => ("diagnostics" in compilation ? compileError(compilation.diagnostics) : compilation),
      (error: unknown) => findingForLimit(error, "compiler"),
    );
  }

  /** For the debugger, which asks about one source at every step. Throws a `ScenarioError` if it does not compile. */
  async compileCached(source: string): Promise<Programs> {
    const cache = this.#submissions;
    const programs = cache.get(source) ?? (await this.compileSubmission(source));
    if ("kind" in programs) throw new ScenarioError(`The code does not compile. ${programs.message}`);
    cache.delete(source);
    cache.set(source, programs);
    if (cache.size > MAX_CACHED_SUBMISSIONS) cache.delete(cache.keys().next().value as string);
    return programs;
  }

  async compileDefinition(problem: ProblemFolder): Promise<DefinitionCode> {
    const definition = definitionSource(problem);
    const code =
      this.#definitions.get(definition) ??
      (await this.#ask<DefinitionCode>({ definition }).catch(throwAsBrokenProblem));
    this.#definitions.set(definition, code);
    return code;
  }

  /** Throws a `BrokenProblem` if the definition has a type error. Verifying a problem checks this, and grading does not. */
  async checkTypes(problem: ProblemFolder): Promise<void> {
    const request = { typesOf: definitionSource(problem) };
    const [first] = (await this.#ask<{ diagnostics: Diagnostic[] }>(request).catch(throwAsBrokenProblem)).diagnostics;
    if (first) throw new BrokenProblem(`${definitionPath(problem)}:${first.line}: ${first.message}`);
  }

  close(): Promise<void> {
    this.#isClosed = true;
    return this.#sandbox.close();
  }
}
