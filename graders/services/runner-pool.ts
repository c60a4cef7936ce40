// Starts and ends the runners, which are the sandboxes in which submissions and problems' definitions run.
import type { RunnerReply, RunnerRequest } from "../runner/messages";
import { Sandbox } from "../sandbox/sandbox";
import { CPU_SECONDS } from "./limits";
import { RUNNER } from "./programs";

const MAX_REUSED_RUNNERS = 8;
/** The automata in a runner only grow, so it is replaced after this many requests. */
const MAX_USES = 2000;
const MAX_IDLE_MS = 120_000;

export type Runner = Sandbox<RunnerRequest, RunnerReply>;

interface ReusedRunner {
  runner?: Runner;
  lastRequest: Promise<unknown>;
  uses: number;
  idleTimer?: NodeJS.Timeout;
}

export class RunnerPool {
  /** The least recently used comes first. */
  readonly #reused = new Map<string, ReusedRunner>();
  /** Started in advance, so that a submission does not wait for Node to start. */
  #spare: Runner | undefined;
  readonly #inUse = new Set<Runner>();
  #isClosed = false;

  constructor(
    private runsLeft: number,
    private readonly niceness: number,
  ) {
    this.#spare = this.#startForGrading();
  }

  #startForGrading(): Runner {
    return new Sandbox(RUNNER, CPU_SECONDS.runner, this.niceness);
  }

  #acquire(start: () => Runner): Runner {
    if (this.#isClosed) throw new Error("The grader was closed.");
    for (const runner of this.#inUse) if (!runner.alive) this.#release(runner);
    const runner = start();
    this.#inUse.add(runner);
    return runner;
  }

  /** Ending a process takes tens of milliseconds, so nothing waits for it. */
  #release(runner: Runner): void {
    void runner.close().then(() => this.#inUse.delete(runner));
  }

  /** Does the work in a runner that has done nothing else, and then ends that runner. */
  async withNewRunner<T>(work: (runner: Runner) => Promise<T>): Promise<T> {
    const runner = this.#acquire(() => (this.#spare?.alive ? this.#spare : this.#startForGrading()));
    this.#spare = undefined;
    this.runsLeft--;
    try {
      return await work(runner);
    } finally {
      // Starting the next spare any earlier would take a core from this work.
      if (this.runsLeft > 0 && !this.#isClosed) this.#spare ??= this.#startForGrading();
      this.#release(runner);
    }
  }

  /**
   * Does all work with the same `key` in one runner, a request at a time. The runner ends once it has been idle for a
   * while, or others need its place. A process for each variant of a question, or each step in the debugger, would be
   * far too slow.
   */
  withReusedRunner<T>(key: string, cpuSeconds: number, work: (runner: Runner) => Promise<T>): Promise<T> {
    const reused: ReusedRunner = this.#reused.get(key) ?? { lastRequest: Promise.resolve(), uses: 0 };
    const answer = reused.lastRequest.then(() => {
      if (reused.runner?.alive !== true) reused.runner = this.#acquire(() => new Sandbox(RUNNER, cpuSeconds));
      return work(reused.runner);
    });
    reused.lastRequest = answer.catch(() => {});
    clearTimeout(reused.idleTimer);
    reused.idleTimer = setTimeout(() => this.#stopReusing(key), MAX_IDLE_MS).unref();
    this.#reused.delete(key);
    this.#reused.set(key, reused);
    if (++reused.uses === MAX_USES) this.#stopReusing(key);
    if (this.#reused.size > MAX_REUSED_RUNNERS) this.#stopReusing(this.#reused.keys().next().value as string);
    return answer;
  }

  #stopReusing(key: string): void {
    const reused = this.#reused.get(key);
    this.#reused.delete(key);
    clearTimeout(reused?.idleTimer);
    void reused?.lastRequest.then(() => reused.runner && this.#release(reused.runner));
  }

  /** For work that no grade waits for, such as a measurement. It must give up the cores at once when `signal` aborts. */
  async withAbortableRunner<T>(signal: AbortSignal, work: (runner: Runner) => Promise<T>): Promise<T> {
    signal.throwIfAborted();
    const runner = this.#acquire(() => new Sandbox(RUNNER, CPU_SECONDS.measurement));
    const release = (): void => this.#release(runner);
    signal.addEventListener("abort", release);
    return work(runner).finally(release);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#spare, ...this.#inUse].map((runner) => runner?.close()));
  }
}
