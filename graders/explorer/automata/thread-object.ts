// Runs inside the submission's realm. Holds one thread's copy of the student's object from call to call, with the
// history from which it can be built again.
import { CallHistory } from "./call-history";
import { Checkpoint } from "./checkpoint";
import { type CallRun, type ObjectOrigin, ThreadRun } from "./thread-run";

/**
 * Unless the executor is quick, a history of up to this many calls is replayed on a new object, which relies on no
 * checkpoint.
 */
const LONG_HISTORY = 40;
/** What each activity is charged on the meter. */
const [CONSTRUCTION_COST, CALL_COST, STEPS_PER_UNIT, ITERATIONS_PER_UNIT, PLACES_PER_UNIT] = [40, 1, 4, 40, 30];

/** The work that all executors have done. */
export const meter = { work: 0 };

/** Quick executors pass one object on to each other, since constructing and saving one costs more than a short run. */
const spares = new WeakMap<ObjectOrigin, { run: ThreadRun; asNew: Checkpoint; user: ThreadObject }>();

export class ThreadObject {
  readonly history = new CallHistory();
  /** Whether a call was interrupted, and may have left changes in the object. */
  isInterrupted = false;
  #run: ThreadRun | undefined;
  #checkpoint: Checkpoint | undefined;
  #savedAt = 0;
  #checkpointCost = 0;

  constructor(
    readonly origin: ObjectOrigin,
    private readonly isQuick: boolean,
  ) {}

  construct(): ThreadRun {
    const run = new ThreadRun(this.origin);
    meter.work += CONSTRUCTION_COST + run.regions.length + this.origin.constructorResults.length / STEPS_PER_UNIT;
    return run;
  }

  runCall(run: ThreadRun, callRun: CallRun): void {
    run.runCall(callRun);
    meter.work += CALL_COST + callRun.inputs.length / STEPS_PER_UNIT + run.localWork / ITERATIONS_PER_UNIT;
  }

  /** The object as the last call that returned left it. `mayStop` says that the next is likely to be interrupted. */
  atRest(mayStop: boolean): ThreadRun {
    const { history, isInterrupted } = this;
    let next = history.length;
    if (this.#run && isInterrupted && this.#checkpoint?.isComplete) {
      this.#checkpoint.restore();
      meter.work += this.#checkpointCost;
      next = this.#savedAt;
    } else if (!this.#run || isInterrupted) {
      this.#run = this.isQuick && !this.#run ? this.#takeSpare() : this.construct();
      next = 0;
    }
    for (; next < history.length; next++) this.runCall(this.#run, history.at(next));
    this.isInterrupted = false;
    if ((mayStop || isInterrupted) && (this.isQuick || history.length > LONG_HISTORY)) this.#save(this.#run);
    return this.#run;
  }

  #takeSpare(): ThreadRun {
    let spare = spares.get(this.origin);
    if (spare?.asNew.isComplete) {
      // The previous user builds a new object if it ever needs one again.
      spare.user.#run = spare.user.#checkpoint = undefined;
      spare.user = this;
      spare.asNew.restore();
    } else {
      const run = this.construct();
      spare = { run, asNew: new Checkpoint(run, run.instance?.object), user: this };
      spares.set(this.origin, spare);
      meter.work += spare.asNew.size;
    }
    this.#checkpoint = spare.asNew.copy();
    this.#savedAt = 0;
    this.#checkpointCost = spare.asNew.size / PLACES_PER_UNIT;
    meter.work += 3 * this.#checkpointCost;
    return spare.run;
  }

  #save(run: ThreadRun): void {
    const old = this.#checkpoint;
    if (old && (!old.isComplete || this.#savedAt === this.history.length)) return;
    this.#savedAt = this.history.length;
    meter.work += this.#checkpointCost;
    if (old?.update()) return;
    this.#checkpoint = new Checkpoint(run, run.instance?.object);
    this.#checkpointCost = this.#checkpoint.size / PLACES_PER_UNIT;
    meter.work += this.#checkpoint.size;
  }
}
