import { BrokenProblem, definitionPath, type ProblemFolder } from "../problem/files";
import type { ProblemInfo } from "../problem/info";
import type { RunnerReply, Task } from "../runner/messages";
import { ScenarioError } from "../scenario/scenario";
import { CompilerClient } from "./compiler-client";
import { type Runner, RunnerPool } from "./runner-pool";

export interface SandboxOptions {
  /** How many new runners will be asked for, so that no spare one is started in vain. By default there is no end. */
  runs?: number;
  /** Lowers the priority of compiling and grading. Other work keeps its priority, since a user is waiting for it. */
  niceness?: number;
}

/** The sandboxes of one process. Every service in this folder takes them as its first argument, and may run concurrently. */
export class Sandboxes {
  readonly compiler: CompilerClient;
  readonly runners: RunnerPool;
  /** The cache of `describeProblem`. */
  readonly descriptions = new Map<string, ProblemInfo>();

  constructor({ runs = Number.POSITIVE_INFINITY, niceness = 0 }: SandboxOptions = {}) {
    this.compiler = new CompilerClient(niceness);
    this.runners = new RunnerPool(runs, niceness);
  }

  /** Has a runner do a task for a problem, and gives its peak memory. Throws a `BrokenProblem` if the definition fails. */
  async runTask<Reply extends RunnerReply>(
    runner: Runner,
    problem: ProblemFolder,
    task: Task,
    onReply: (reply: Reply) => void,
  ): Promise<number | undefined> {
    const { code: definition, lines } = await this.compiler.compileDefinition(problem);
    let broken: string | undefined;
    const peakBytes = await runner.ask({ id: problem.id, definition, ...task }, (reply) => {
      if ("broken" in reply)
        broken = `${definitionPath(problem)}:${lines[(reply.line ?? 1) - 1] ?? 1}: ${reply.broken}`;
      else onReply(reply as Reply);
    });
    if (broken) throw new BrokenProblem(broken);
    return peakBytes;
  }

  /** Runs a task that has exactly one reply, and gives that. Throws a `ScenarioError` if the runner refuses the task. */
  async replyTo<Reply extends RunnerReply>(runner: Runner, problem: ProblemFolder, task: Task): Promise<Reply> {
    const replies: (Reply | { refusal: string })[] = [];
    await this.runTask<Reply>(runner, problem, task, (reply) => replies.push(reply));
    const [reply] = replies as [Reply | { refusal: string }];
    if ("refusal" in reply) throw new ScenarioError(reply.refusal);
    return reply;
  }

  /** Runs such a task in a new runner. */
  askNewRunner<Reply extends RunnerReply>(problem: ProblemFolder, task: Task): Promise<Reply> {
    return this.runners.withNewRunner((runner) => this.replyTo<Reply>(runner, problem, task));
  }

  async close(): Promise<void> {
    await Promise.all([this.compiler.close(), this.runners.close()]);
  }
}
