import type { Compilation, DefinitionCode, Programs } from "./compile/compiler";
import { oversizeReason } from "./compile/source";
import { failed, skipped } from "./grading/results";
import { BrokenProblem, type ProblemFolder } from "./problem/files";
import type { ProblemInfo } from "./problem/info";
import { ScenarioError } from "./problem/scenario";
import type { CheckInfo, CheckResult, Diagnostic, Exploration, Finding, Report } from "./report/report";
import type { CompilerReply, CompilerRequest, Inquiry, RunnerReply, RunnerRequest, Task } from "./sandbox/messages";
import { LimitReached, Sandbox } from "./sandbox/sandbox";

export interface GradeRequest {
  problem: ProblemFolder;
  source: string;
  /** Leaves out hidden checks. */
  visibleOnly?: boolean;
  /** Skips every check after the first that fails. */
  untilFailure?: boolean;
  /** Called once for each check, in order. */
  onCheck?: (result: CheckResult) => void;
}

const COMPILER_CPU_SECONDS = 10;
const RUNNER_CPU_SECONDS = 30;

type Runner = Sandbox<RunnerRequest, RunnerReply>;

/** Grades submissions in sandboxes. `grade` may be called concurrently. */
export class Grader {
  #compiler = new Sandbox<CompilerRequest, CompilerReply>("compiler", COMPILER_CPU_SECONDS);
  #compilerQueue: Promise<unknown> = Promise.resolve();
  /** Started in advance, so that a submission does not wait for Node. */
  #spare: Runner | undefined = new Sandbox("runner", RUNNER_CPU_SECONDS);
  readonly #busy = new Set<Runner>();
  readonly #problems = new Map<string, ProblemInfo>();
  readonly #definitions = new Map<string, DefinitionCode>();
  #closed = false;

  /** `runs` is how many runners will be needed, if that is known, so that none is started in vain. */
  constructor(private runs = Number.POSITIVE_INFINITY) {}

  #compile<Reply extends CompilerReply>(request: CompilerRequest): Promise<Reply> {
    const answer = this.#compilerQueue.then(async () => {
      if (this.#closed) throw new Error("The grader was closed.");
      if (!this.#compiler.alive) this.#compiler = new Sandbox("compiler", COMPILER_CPU_SECONDS);
      const replies: CompilerReply[] = [];
      await this.#compiler.ask(request, (reply) => replies.push(reply));
      return replies[0] as Reply;
    });
    this.#compilerQueue = answer.catch(() => {});
    return answer;
  }

  #takeRunner(): Runner {
    if (this.#closed) throw new Error("The grader was closed.");
    const runner: Runner = this.#spare?.alive ? this.#spare : new Sandbox("runner", RUNNER_CPU_SECONDS);
    this.#spare = undefined;
    this.runs--;
    this.#busy.add(runner);
    return runner;
  }

  #retire(runner: Runner): void {
    // Starting the next one any earlier would take a core from this one.
    if (this.runs > 0 && !this.#closed) this.#spare ??= new Sandbox("runner", RUNNER_CPU_SECONDS);
    // Ending a process takes tens of milliseconds, which the answer need not wait for.
    void runner.close().then(() => this.#busy.delete(runner));
  }

  /** Gives the runner's peak memory, and throws if the definition is broken. */
  async #ask<Reply extends RunnerReply>(
    runner: Runner,
    problem: ProblemFolder,
    task: Task,
    onReply: (reply: Reply) => void,
  ): Promise<number | undefined> {
    const { code: definition, lines } = await this.#definitionOf(problem);
    return runner.ask({ id: problem.id, definition, ...task }, (reply) => {
      if ("broken" in reply)
        throw new BrokenProblem(`problem.ts:${lines[(reply.line ?? 1) - 1] ?? 1}: ${reply.broken}`);
      onReply(reply as Reply);
    });
  }

  #run<Reply extends RunnerReply>(
    problem: ProblemFolder,
    task: Task,
    onReply: (reply: Reply) => void,
  ): Promise<number | undefined> {
    const runner = this.#takeRunner();
    return this.#ask(runner, problem, task, onReply).finally(() => this.#retire(runner));
  }

  async #answer<Reply extends RunnerReply>(problem: ProblemFolder, task: Task): Promise<Reply> {
    const replies: Reply[] = [];
    await this.#run<Reply>(problem, task, (reply) => replies.push(reply));
    return replies[0] as Reply;
  }

  async #definitionOf(problem: ProblemFolder): Promise<DefinitionCode> {
    const definition = definitionIn(problem);
    const code =
      this.#definitions.get(definition) ?? (await this.#compile<DefinitionCode>({ definition }).catch(brokenByLimit));
    this.#definitions.set(definition, code);
    return code;
  }

  async #programsOf(source: string): Promise<Programs | Finding> {
    const oversize = oversizeReason(source);
    if (oversize) return { kind: "resource-limit", message: oversize };
    return this.#compile<Compilation>({ submission: source }).then(
      (compilation) => ("diagnostics" in compilation ? compileError(compilation) : compilation),
      (error: unknown) => limitFinding(error, true),
    );
  }

  /** Throws a `BrokenProblem` if the definition has a type error. Grading does not need that, and does not check it. */
  async checkTypes(problem: ProblemFolder): Promise<void> {
    const request = { typesOf: definitionIn(problem) };
    const [first] = (await this.#compile<{ diagnostics: Diagnostic[] }>(request).catch(brokenByLimit)).diagnostics;
    if (first) throw new BrokenProblem(`problem.ts:${first.line}: ${first.message}`);
  }

  /** Runs the problem's definition in a sandbox, and throws a `BrokenProblem` if it is broken. */
  async describe(problem: ProblemFolder): Promise<ProblemInfo> {
    const key = `${problem.id}\n${definitionIn(problem)}`;
    const info =
      this.#problems.get(key) ?? (await this.#answer<ProblemInfo>(problem, { task: "describe" }).catch(brokenByLimit));
    this.#problems.set(key, info);
    return info;
  }

  /** The same for the problems that ship with the package, which trust each other and so can share one sandbox. */
  async describeBundled(problems: readonly ProblemFolder[]): Promise<ProblemInfo[]> {
    const runner = this.#takeRunner();
    const infos: ProblemInfo[] = [];
    try {
      for (const problem of problems) {
        await this.#ask<ProblemInfo>(runner, problem, { task: "describe" }, (info) => infos.push(info));
      }
    } finally {
      this.#retire(runner);
    }
    return infos;
  }

  /** Never rejects: a fault of the grader gives the verdict `error`. */
  async grade({ problem, source, visibleOnly = false, untilFailure = false, onCheck }: GradeRequest): Promise<Report> {
    const checks: CheckResult[] = [];
    const record = (result: CheckResult): void => {
      checks.push(result);
      onCheck?.(result);
    };
    const report = { version: 1, problem: problem.id } as const;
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
        peakBytes = await this.#run(problem, { task: "grade", programs, visibleOnly, untilFailure }, record);
        return undefined;
      };
      const finding = await attempt().catch((error: unknown) => limitFinding(error, false));
      const [running, ...rest] = planned.slice(checks.length);
      if (running && !finding) throw new Error(`The sandbox gave no result for the check ${running.id}.`);
      if (running && finding)
        [failed(running, finding), ...rest.map((check) => skipped(check, running.title))].forEach(record);
    } catch (error) {
      const fault = error instanceof Error ? error.message : String(error);
      return { ...report, verdict: "error", score: 0, maxScore, checks: [], fault };
    }
    const verdict = checks.every(({ status }) => status === "passed") ? "passed" : "failed";
    return {
      ...report,
      verdict,
      score: checks.reduce((sum, { points }) => sum + points, 0),
      maxScore,
      checks,
      peakBytes,
    };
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
    const reply = await this.#answer<Exploration | { refusal: string }>(problem, {
      task: "explore",
      programs,
      inquiry,
    }).catch((error: unknown) => unexplored(limitFinding(error, false)));
    if ("refusal" in reply) throw new ScenarioError(reply.refusal);
    return reply;
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#compiler, this.#spare, ...this.#busy].map((sandbox) => sandbox?.close()));
  }
}

function compileError({ diagnostics }: Extract<Compilation, { diagnostics: unknown }>): Finding {
  const [first] = diagnostics;
  return { kind: "compile-error", message: `Line ${first?.line}: ${first?.message}`, line: first?.line, diagnostics };
}

function limitFinding(error: unknown, compiling: boolean): Finding {
  if (!(error instanceof LimitReached)) throw error;
  const seconds = compiling ? COMPILER_CPU_SECONDS : RUNNER_CPU_SECONDS;
  const used =
    error.limit === "time" ? `more than ${seconds} seconds of processor time` : "more memory than is allowed";
  return { kind: "resource-limit", message: `${compiling ? "Checking the types" : "Running the code"} took ${used}.` };
}

function definitionIn({ files }: ProblemFolder): string {
  if (files["problem.ts"] === undefined) throw new BrokenProblem("problem.ts is missing.");
  return files["problem.ts"];
}

function brokenByLimit(error: unknown): never {
  throw error instanceof LimitReached ? new BrokenProblem(`problem.ts takes too much ${error.limit} to load.`) : error;
}
