// Keeps sandboxes ready: one compiler for everything, one runner for all generators, and a new runner for each piece of work.
import type { CompilerReply, CompilerRequest, RunnerReply, RunnerRequest } from "./messages";
import { Sandbox } from "./sandbox";

export const CPU_SECONDS = { compiler: 10, runner: 30, generator: 5 };

export type Runner = Sandbox<RunnerRequest, RunnerReply>;

const newCompiler = (): Sandbox<CompilerRequest, CompilerReply> => new Sandbox("compiler", CPU_SECONDS.compiler);
const newRunner = (): Runner => new Sandbox("runner", CPU_SECONDS.runner);

export class Pool {
  #compiler = newCompiler();
  #compilerQueue: Promise<unknown> = Promise.resolve();
  #generator: Runner | undefined;
  #generatorQueue: Promise<unknown> = Promise.resolve();
  /** Started in advance, so that a submission does not wait for Node. */
  #spare: Runner | undefined = newRunner();
  readonly #busy = new Set<Runner>();
  #closed = false;

  /** `runs` is how many runners will be needed, so that none is started in vain. */
  constructor(private runs: number) {}

  compile<Reply extends CompilerReply>(request: CompilerRequest): Promise<Reply> {
    const answer = this.#compilerQueue.then(async () => {
      if (this.#closed) throw new Error("The grader was closed.");
      if (!this.#compiler.alive) this.#compiler = newCompiler();
      const replies: CompilerReply[] = [];
      await this.#compiler.ask(request, (reply) => replies.push(reply));
      return replies[0] as Reply;
    });
    this.#compilerQueue = answer.catch(() => {});
    return answer;
  }

  /** A class that starts a quiz needs hundreds of variants at once, and a process for each would take minutes. */
  withGenerator<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    const answer = this.#generatorQueue.then(() => {
      if (this.#closed) throw new Error("The grader was closed.");
      if (!this.#generator?.alive) this.#generator = new Sandbox("runner", CPU_SECONDS.generator);
      return work(this.#generator);
    });
    this.#generatorQueue = answer.catch(() => {});
    return answer;
  }

  async withRunner<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    if (this.#closed) throw new Error("The grader was closed.");
    const runner = this.#spare?.alive ? this.#spare : newRunner();
    this.#spare = undefined;
    this.runs--;
    this.#busy.add(runner);
    try {
      return await work(runner);
    } finally {
      // Starting the next one any earlier would take a core from this one.
      if (this.runs > 0 && !this.#closed) this.#spare ??= newRunner();
      // Ending a process takes tens of milliseconds, which the answer need not wait for.
      void runner.close().then(() => this.#busy.delete(runner));
    }
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#compiler, this.#generator, this.#spare, ...this.#busy].map((sandbox) => sandbox?.close()));
  }
}
