// Decides when a workload's time is up. The deadline is put off to make up for the processor time that other processes
// took. A busy machine thus gets about as far as an idle one, and an idle one never waits any longer.
import { cpus } from "node:os";

/**
 * The operating system counts in ticks of 10 ms, so when other processes' share is below this it may be only rounding.
 */
const NOISE = 0.15;

/** Milliseconds so far: the `total` time of all cores, busy or idle, and the part of it that other processes used. */
export interface Usage {
  total: number;
  others: number;
}

function machineUsage(): Usage {
  const { user, system } = process.cpuUsage();
  const usage = { total: 0, others: -(user + system) / 1000 };
  for (const { times } of cpus()) {
    const busy = times.user + times.nice + times.sys + times.irq;
    usage.total += busy + times.idle;
    usage.others += busy;
  }
  return usage;
}

export class Deadline {
  readonly #start = performance.now();
  readonly #before: Usage;
  #allowed: number;
  #isFinal = false;

  constructor(
    private readonly milliseconds: number,
    /** The most milliseconds by which the deadline may be put off. */
    private readonly reserve = 0,
    private readonly usage: () => Usage = machineUsage,
  ) {
    this.#before = usage();
    this.#allowed = milliseconds;
  }

  /** The milliseconds that are left of the time and the reserve, which later workloads may use. */
  get unused(): number {
    return Math.max(0, this.milliseconds + this.reserve - (performance.now() - this.#start));
  }

  /** Whether the deadline passed at least `grace` milliseconds ago. */
  hasPassed(grace = 0): boolean {
    const elapsed = performance.now() - this.#start;
    if (elapsed >= this.#allowed && !this.#isFinal) {
      const { total, others } = this.usage();
      const share = total > this.#before.total ? (others - this.#before.others) / (total - this.#before.total) : 0;
      const fair = share > NOISE ? this.milliseconds / Math.max(0, 1 - share) : 0;
      this.#allowed = Math.max(this.#allowed, Math.min(fair, this.milliseconds + this.reserve));
      this.#isFinal = elapsed >= this.#allowed;
    }
    return elapsed >= this.#allowed + grace;
  }
}
