// Keeps sandboxes ready: one compiler for everything, a new runner for each grading, and a few that are kept.
import type { CompilerReply, CompilerRequest, RunnerReply, RunnerRequest } from "./messages";
import { Sandbox } from "./sandbox";

export const CPU_SECONDS = { compiler: 10, runner: 60, generator: 5, debugger: 20, racer: 120 };
const [MAX_KEPT, MAX_USES, IDLE_MS] = [8, 2000, 120_000];

export type Runner = Sandbox<RunnerRequest, RunnerReply>;

interface Kept {
  runner?: Runner;
  queue: Promise<unknown>;
  uses: number;
  timer?: NodeJS.Timeout;
}

export class Pool {
  #compiler: Sandbox<CompilerRequest, CompilerReply>;
  #compilerQueue: Promise<unknown> = Promise.resolve();
  /** The least recently used comes first. */
  readonly #kept = new Map<string, Kept>();
  /** Started in advance, so that a submission does not wait for Node. */
  #spare: Runner | undefined;
  readonly #busy = new Set<Runner>();
  #closed = false;

  /**
   * `runs` is how many runners will be needed, so that none is started in vain. `niceness` is that of the sandboxes that
   * grade. Somebody is waiting for each answer of the others.
   */
  constructor(
    private runs: number,
    private readonly niceness: number,
  ) {
    this.#compiler = this.#newCompiler();
    this.#spare = this.#newGrading();
  }

  #newCompiler(): Sandbox<CompilerRequest, CompilerReply> {
    return new Sandbox("compiler", CPU_SECONDS.compiler, this.niceness);
  }

  #newGrading(): Runner {
    return new Sandbox("runner", CPU_SECONDS.runner, this.niceness);
  }

  compile<Reply extends CompilerReply>(request: CompilerRequest): Promise<Reply> {
    const answer = this.#compilerQueue.then(async () => {
      if (this.#closed) throw new Error("The grader was closed.");
      if (!this.#compiler.alive) this.#compiler = this.#newCompiler();
      const replies: CompilerReply[] = [];
      await this.#compiler.ask(request, (reply) => replies.push(reply));
      return replies[0] as Reply;
    });
    this.#compilerQueue = answer.catch(() => {});
    return answer;
  }

  /**
   * Work under one key takes turns in one runner, which is kept until it has been idle for a while or others need its
   * place. A process for each of a class's variants, or for each step in the debugger, would be far too slow.
   */
  withKept<T>(key: string, seconds: number, work: (runner: Runner) => Promise<T>): Promise<T> {
    const kept: Kept = this.#kept.get(key) ?? { queue: Promise.resolve(), uses: 0 };
    const retire = (which: string): void => {
      const old = this.#kept.get(which);
      this.#kept.delete(which);
      clearTimeout(old?.timer);
      void old?.queue.then(() => old.runner && this.#release(old.runner));
    };
    const answer = kept.queue.then(() => {
      if (kept.runner?.alive !== true) kept.runner = this.#engage(() => new Sandbox("runner", seconds));
      return work(kept.runner);
    });
    kept.queue = answer.catch(() => {});
    clearTimeout(kept.timer);
    kept.timer = setTimeout(retire, IDLE_MS, key).unref();
    this.#kept.delete(key);
    this.#kept.set(key, kept);
    // A runner's automata only grow.
    if (++kept.uses === MAX_USES) retire(key);
    if (this.#kept.size > MAX_KEPT) retire(this.#kept.keys().next().value as string);
    return answer;
  }

  #engage(start: () => Runner): Runner {
    if (this.#closed) throw new Error("The grader was closed.");
    for (const runner of this.#busy) if (!runner.alive) this.#release(runner);
    const runner = start();
    this.#busy.add(runner);
    return runner;
  }

  /** Ending a process takes tens of milliseconds, which no answer need wait for. */
  #release(runner: Runner): void {
    void runner.close().then(() => this.#busy.delete(runner));
  }

  async withRunner<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    const runner = this.#engage(() => (this.#spare?.alive ? this.#spare : this.#newGrading()));
    this.#spare = undefined;
    this.runs--;
    try {
      return await work(runner);
    } finally {
      // Starting the next one any earlier would take a core from this one.
      if (this.runs > 0 && !this.#closed) this.#spare ??= this.#newGrading();
      this.#release(runner);
    }
  }

  /** For a measurement, which uses every core and must give them up at once when `signal` aborts. */
  async withRacer<T>(signal: AbortSignal, work: (runner: Runner) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const runner = this.#engage(() => new Sandbox("runner", CPU_SECONDS.racer));
    const release = (): void => this.#release(runner);
    signal.addEventListener("abort", release);
    return work(runner).finally(release);
  }

  async close(): Promise<void> {
    this.#closed = true;
    await Promise.all([this.#compiler, this.#spare, ...this.#busy].map((sandbox) => sandbox?.close()));
  }
}
