import { once } from "node:events";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import type { ProgramText } from "../sandbox/realm";
import type { ThreadReport } from "./plan";

/** The message that gives a worker its part in a workload. `plan` is a `Plan` as JSON. */
export interface ThreadTask {
  program: ProgramText;
  plan: string;
  thread: number;
  buffers: SharedArrayBuffer[];
}

/** Worker threads are slow to start, so they are kept for all workloads. */
export class WorkerPool {
  readonly #workers: { worker: Worker; ready: Promise<unknown> }[] = [];

  async start(count: number): Promise<void> {
    while (this.#workers.length < count) {
      const worker = new Worker(join(__dirname, "thread.main.cjs"), { resourceLimits: { maxOldGenerationSizeMb: 96 } });
      this.#workers.push({ worker, ready: once(worker, "message") });
    }
    await Promise.all(this.#workers.map(({ ready }) => ready));
  }

  /** Runs a task on its thread's worker, which must have been started. */
  async run(task: ThreadTask): Promise<ThreadReport> {
    const worker = this.#workers[task.thread]?.worker as Worker;
    worker.postMessage(task);
    return JSON.parse((await once(worker, "message"))[0]);
  }
}
