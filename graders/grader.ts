import type { Observation } from "./authoring/generator";
import type { Compilation, DefinitionCode, Programs } from "./compile/compiler";
import { oversizeReason } from "./compile/source";
import type { Film, FilmRequest } from "./debugger/film";
import { failed, skipped } from "./grading/results";
import { BrokenProblem, GENERATOR, isQuestion, type ProblemFolder, referenceOf } from "./problem/files";
import type { ProblemInfo } from "./problem/info";
import { ScenarioError } from "./problem/scenario";
import { faultReport } from "./report/fault";
import type { CheckInfo, CheckResult, Diagnostic, Exploration, Finding, Report } from "./report/report";
import type { Generated, Inquiry, RunnerReply, Task } from "./sandbox/messages";
import { CPU_SECONDS, Pool, type Runner } from "./sandbox/pool";
import { LimitReached } from "./sandbox/sandbox";
import type { Measurement } from "./stress/measure";

export interface GradeRequest {
  problem: ProblemFolder;
  source: string;
  /** Leaves out hidden checks. */
  visibleOnly?: boolean;
  /** Skips every check after the first that fails. */
  untilFailure?: boolean;
  /** Multiplies the budgets of the searches that follow from the problem's usage. */
  effort?: number;
  /** Called once for each check, in order. */
  onCheck?: (result: CheckResult) => void;
}

type Lender = (work: (runner: Runner) => Promise<unknown>) => Promise<unknown>;
const RECENT = 64;

/** Grades submissions in sandboxes. Its methods may be called concurrently. */
export class Grader {
  readonly #pool: Pool;
  readonly #problems = new Map<string, ProblemInfo>();
  readonly #definitions = new Map<string, DefinitionCode>();
  readonly #recent = new Map<string, Programs>();

  /** Both are as for a `Pool`. */
  constructor(runs = Number.POSITIVE_INFINITY, niceness = 0) {
    this.#pool = new Pool(runs, niceness);
  }

  /** Gives the runner's peak memory, and throws if the definition is broken. */
  async #ask<Reply extends RunnerReply>(
    runner: Runner,
    problem: ProblemFolder,
    task: Task,
    onReply: (reply: Reply) => void,
  ): Promise<number | undefined> {
    const { code: definition, lines } = await this.#definitionOf(problem);
    let broken: string | undefined;
    const peakBytes = await runner.ask({ id: problem.id, definition, ...task }, (reply) => {
      if ("broken" in reply)
        broken = `${definitionPath(problem)}:${lines[(reply.line ?? 1) - 1] ?? 1}: ${reply.broken}`;
      else onReply(reply as Reply);
    });
    if (broken) throw new BrokenProblem(broken);
    return peakBytes;
  }

  /** For a task with one reply. Throws a `ScenarioError` if the runner refuses it. */
  async #answer<Reply extends RunnerReply>(
    problem: ProblemFolder,
    task: Task,
    lend: Lender = (work) => this.#pool.withRunner(work),
  ): Promise<Reply> {
    const replies: (Reply | { refusal: string })[] = [];
    await lend((runner) => this.#ask<Reply>(runner, problem, task, (reply) => replies.push(reply)));
    const [reply] = replies as [Reply | { refusal: string }];
    if ("refusal" in reply) throw new ScenarioError(reply.refusal);
    return reply;
  }

  /** Remembers the last few, since the debugger asks about one source again and again. */
  async #runnable(source: string): Promise<Programs> {
    const programs = this.#recent.get(source) ?? (await this.#programsOf(source));
    if ("kind" in programs) throw new ScenarioError(`The code does not compile. ${programs.message}`);
    this.#recent.delete(source);
    this.#recent.set(source, programs);
    if (this.#recent.size > RECENT) this.#recent.delete(this.#recent.keys().next().value as string);
    return programs;
  }

  async #definitionOf(problem: ProblemFolder): Promise<DefinitionCode> {
    const definition = definitionIn(problem);
    const code =
      this.#definitions.get(definition) ??
      (await this.#pool.compile<DefinitionCode>({ definition }).catch(brokenByLimit));
    this.#definitions.set(definition, code);
    return code;
  }

  async #programsOf(source: string): Promise<Programs | Finding> {
    const oversize = oversizeReason(source);
    if (oversize) return { kind: "resource-limit", message: oversize };
    return this.#pool.compile<Compilation>({ submission: source }).then(
      (compilation) => ("diagnostics" in compilation ? compileError(compilation) : compilation),
      (error: unknown) => limitFinding(error, true),
    );
  }

  /** Throws a `BrokenProblem` if the definition has a type error. Grading does not need that, and does not check it. */
  async checkTypes(problem: ProblemFolder): Promise<void> {
    const request = { typesOf: definitionIn(problem) };
    const [first] = (await this.#pool.compile<{ diagnostics: Diagnostic[] }>(request).catch(brokenByLimit)).diagnostics;
    if (first) throw new BrokenProblem(`${definitionPath(problem)}:${first.line}: ${first.message}`);
  }

  /** Runs the problem's definition in a sandbox, and throws a `BrokenProblem` if it is broken. */
  async describe(problem: ProblemFolder): Promise<ProblemInfo> {
    // Its libraries are slow to load, and grading code needs none of them.
    if (isQuestion(problem)) return (await import("./questions/file")).describeQuestion(problem);
    const key = `${problem.id}\n${definitionIn(problem)}`;
    const info =
      this.#problems.get(key) ?? (await this.#answer<ProblemInfo>(problem, { task: "describe" }).catch(brokenByLimit));
    this.#problems.set(key, info);
    return info;
  }

  /** The same for the problems that ship with the package, which trust each other and so can share one sandbox. */
  async describeBundled(problems: readonly ProblemFolder[]): Promise<ProblemInfo[]> {
    const infos: ProblemInfo[] = [];
    await this.#pool.withRunner(async (runner) => {
      for (const problem of problems) {
        if (isQuestion(problem)) infos.push(await this.describe(problem));
        else await this.#ask<ProblemInfo>(runner, problem, { task: "describe" }, (info) => infos.push(info));
      }
    });
    return infos;
  }

  /** Runs a question's generator once. `variantOf` is what gives a question. */
  generate(problem: ProblemFolder, seed: number, observed: Observation[]): Promise<Generated> {
    return this.#answer<Generated>(problem, { task: "generate", seed, observed }, (work) =>
      this.#pool.withKept("generators", CPU_SECONDS.generator, work),
    ).catch(brokenByLimit);
  }

  /** This and the next two throw a `ScenarioError` for whatever is the user's to put right. */
  async film(problem: ProblemFolder, source: string, film: FilmRequest): Promise<Film> {
    const task = { task: "film", programs: await this.#runnable(source), film } as const;
    const lend: Lender = (work) => this.#pool.withKept(definitionIn(problem) + source, CPU_SECONDS.debugger, work);
    return this.#answer<Film>(problem, task, lend).catch(refusedByLimit);
  }

  /** The shortest schedule that is found to reach `film.goal`, starting from one that does. */
  async par(problem: ProblemFolder, source: string, film: FilmRequest): Promise<string | undefined> {
    return (
      await this.#answer<{ par?: string }>(problem, {
        task: "par",
        programs: await this.#runnable(source),
        film,
      }).catch(refusedByLimit)
    ).par;
  }

  async measure(problem: ProblemFolder, sources: string[], size: number, signal: AbortSignal): Promise<Measurement> {
    const task = {
      task: "measure",
      entrants: await Promise.all(sources.map((source) => this.#runnable(source))),
      size,
    } as const;
    return this.#answer<Measurement>(problem, task, (work) => this.#pool.withRacer(signal, work)).catch(refusedByLimit);
  }

  /** Never rejects: a fault of the grader gives the verdict `error`. */
  async grade(request: GradeRequest): Promise<Report> {
    const { problem, source, visibleOnly = false, untilFailure = false, effort = 1, onCheck } = request;
    const checks: CheckResult[] = [];
    const record = (result: CheckResult): void => {
      checks.push(result);
      onCheck?.(result);
    };
    let maxScore = 0;
    let peakBytes: number | undefined;
    try {
      const info = await this.describe(problem);
      const planned = info.checks.filter(({ hidden }) => !(visibleOnly && hidden));
      maxScore = planned.reduce((sum, { maxPoints }) => sum + maxPoints, 0);
      const attempt = async (): Promise<Finding | undefined> => {
        const programs = await this.#programsOf(source);
        if ("kind" in programs) return programs;
        record({ ...(planned[0] as CheckInfo), status: "passed", points: 0 });
        peakBytes = await this.#pool.withRunner((runner) =>
          this.#ask(runner, problem, { task: "grade", programs, visibleOnly, untilFailure, effort }, record),
        );
        return undefined;
      };
      const finding = await attempt().catch((error: unknown) => limitFinding(error, false));
      const [running, ...rest] = planned.slice(checks.length);
      if (running && !finding) throw new Error(`The sandbox gave no result for the check ${running.id}.`);
      if (running && finding)
        [failed(running, finding), ...rest.map((check) => skipped(check, running.title))].forEach(record);
    } catch (error) {
      return faultReport(problem.id, error instanceof Error ? error.message : String(error), maxScore);
    }
    const verdict = checks.every(({ status }) => status === "passed") ? "passed" : "failed";
    return {
      version: 1,
      problem: problem.id,
      verdict,
      score: checks.reduce((sum, { points }) => sum + points, 0),
      maxScore,
      checks,
      peakBytes,
    };
  }

  /** Grades a small solution, which also warms the compiler. Gives what is wrong if that does not pass. */
  async diagnose(): Promise<string | undefined> {
    const problem = (await import("./problem/scaffold")).scaffold("trial");
    const { verdict, fault, checks } = await this.grade({ problem, source: referenceOf(problem), effort: 0.02 });
    const cause = fault ?? checks.find(({ finding }) => finding)?.finding?.message;
    return verdict === "passed" ? undefined : `The sandbox does not work here. ${cause}`;
  }

  /** Rejects with a `ScenarioError` if the scenario is not one of the problem's, or else for a fault of the grader. */
  async explore(problem: ProblemFolder, source: string, inquiry: Inquiry): Promise<Exploration> {
    const unexplored = (finding: Finding): Exploration => ({
      version: 1,
      coverage: { extent: "bounded", scenarios: 0, states: 0 },
      finding,
    });
    const [, programs] = await Promise.all([this.#definitionOf(problem), this.#programsOf(source)]);
    if ("kind" in programs) return unexplored(programs);
    return this.#answer<Exploration>(problem, { task: "explore", programs, inquiry }).catch((error: unknown) =>
      unexplored(limitFinding(error, false)),
    );
  }

  close(): Promise<void> {
    return this.#pool.close();
  }
}

function compileError({ diagnostics }: Extract<Compilation, { diagnostics: unknown }>): Finding {
  const [first] = diagnostics;
  return { kind: "compile-error", message: `Line ${first?.line}: ${first?.message}`, line: first?.line, diagnostics };
}

function limitFinding(error: unknown, compiling: boolean): Finding {
  if (!(error instanceof LimitReached)) throw error;
  const seconds = CPU_SECONDS[compiling ? "compiler" : "runner"];
  const used =
    error.limit === "time" ? `more than ${seconds} seconds of processor time` : "more memory than is allowed";
  return { kind: "resource-limit", message: `${compiling ? "Checking the types" : "Running the code"} took ${used}.` };
}

const definitionPath = (problem: ProblemFolder): string => (isQuestion(problem) ? GENERATOR : "problem.ts");

function definitionIn(problem: ProblemFolder): string {
  const definition = problem.files[definitionPath(problem)];
  if (definition === undefined) throw new BrokenProblem(`${definitionPath(problem)} is missing.`);
  return definition;
}

function brokenByLimit(error: unknown): never {
  throw error instanceof LimitReached ? new BrokenProblem(`The definition takes too much ${error.limit}.`) : error;
}

function refusedByLimit(error: unknown): never {
  throw error instanceof LimitReached ? new ScenarioError(`Running the code took too much ${error.limit}.`) : error;
}
