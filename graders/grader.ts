import type { Compilation, Programs } from "./compile/compiler";
import { oversizeReason } from "./compile/source";
import { failed, skipped } from "./grading/results";
import type { ProblemFolder } from "./problem/folder";
import type { ProblemInfo } from "./problem/info";
import { ScenarioError } from "./problem/scenario";
import type { CheckInfo, CheckResult, Exploration, Finding, Report } from "./report/report";
import type { CompilerReply, CompilerRequest, Inquiry, RunnerReply, RunnerRequest } from "./sandbox/messages";
import { LimitReached, Sandbox } from "./sandbox/sandbox";

export interface GradeRequest {
  problem: ProblemFolder;
  source: string;
  /** Leaves out hidden checks. */
  visibleOnly?: boolean;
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
  readonly #definitions = new Map<string, string>();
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

  async #run<Reply extends RunnerReply>(
    request: RunnerRequest,
    onReply: (reply: Reply) => void,
  ): Promise<number | undefined> {
    if (this.#closed) throw new Error("The grader was closed.");
    const runner = this.#spare?.alive
      ? this.#spare
      : new Sandbox<RunnerRequest, RunnerReply>("runner", RUNNER_CPU_SECONDS);
    this.#spare = undefined;
    this.runs--;
    this.#busy.add(runner);
    try {
      return await runner.ask(request, (reply) => onReply(reply as Reply));
    } finally {
      // Starting the next one any earlier would take a core from this one.
      if (this.runs > 0 && !this.#closed) this.#spare ??= new Sandbox("runner", RUNNER_CPU_SECONDS);
      // Ending a process takes tens of milliseconds, which the answer need not wait for.
      void runner.close().then(() => this.#busy.delete(runner));
    }
  }

  async #answer<Reply extends RunnerReply>(request: RunnerRequest): Promise<Reply> {
    const replies: Reply[] = [];
    await this.#run<Reply>(request, (reply) => replies.push(reply));
    return replies[0] as Reply;
  }

  /** The problem's definition as CommonJS. */
  async #definitionOf({ id, files }: ProblemFolder): Promise<string> {
    const definition = files["problem.ts"];
    if (definition === undefined) throw new Error(`The problem ${id} has no problem.ts.`);
    const code = this.#definitions.get(definition) ?? (await this.#compile<{ code: string }>({ definition })).code;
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

  /** Runs the problem's definition in a sandbox, and throws if it is broken. */
  async describe(problem: ProblemFolder): Promise<ProblemInfo> {
    const [{ id }, definition] = [problem, await this.#definitionOf(problem)];
    const key = `${id}\n${definition}`;
    const info = this.#problems.get(key) ?? (await this.#answer<ProblemInfo>({ task: "describe", id, definition }));
    this.#problems.set(key, info);
    return info;
  }

  /** Never rejects: a fault of the grader gives the verdict `error`. */
  async grade({ problem, source, visibleOnly = false, onCheck }: GradeRequest): Promise<Report> {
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
      const definition = await this.#definitionOf(problem);
      const planned = info.checks.filter(({ hidden }) => !(visibleOnly && hidden));
      maxScore = planned.reduce((sum, { maxPoints }) => sum + maxPoints, 0);
      const attempt = async (): Promise<Finding | undefined> => {
        const programs = await this.#programsOf(source);
        if ("kind" in programs) return programs;
        record({ ...(planned[0] as CheckInfo), status: "passed", points: 0 });
        peakBytes = await this.#run({ task: "grade", id: problem.id, definition, programs, visibleOnly }, record);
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
    const [definition, programs] = await Promise.all([this.#definitionOf(problem), this.#programsOf(source)]);
    if ("kind" in programs) return unexplored(programs);
    const reply = await this.#answer<Exploration | { refusal: string }>({
      task: "explore",
      id: problem.id,
      definition,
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
