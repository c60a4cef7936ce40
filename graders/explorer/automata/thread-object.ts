// Inside the submission's realm: one thread's object, kept from call to call, with the record that can build it again.
import { Checkpoint } from "./checkpoint";
import { type CallRun, type ObjectOrigin, ThreadRun } from "./thread-run";

/** A shorter history is replayed on a new object where speed does not matter, so that nothing rests on a checkpoint. */
const LONG_HISTORY = 40;
/** In the units of the meter. */
const [CONSTRUCTION_COST, CALL_COST, STEPS_PER_UNIT, ITERATIONS_PER_UNIT, PLACES_PER_UNIT] = [40, 1, 4, 40, 30];

/** What all executions have cost, in units of about one replayed step. */
export const meter = { work: 0 };

/** The object that quick executions take turns with, since constructing and saving one costs more than a short run. */
const spares = new WeakMap<ObjectOrigin, { run: ThreadRun; asNew: Checkpoint; user: ThreadObject }>();

export class ThreadObject {
  /** The calls that have returned, each with the results of its steps. */
  readonly history: CallRun[] = [];
  /** Whether a call was interrupted, and may have left its marks on the object. */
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

  play(run: ThreadRun, play: CallRun): void {
    run.play(play);
    meter.work += CALL_COST + play.inputs.length / STEPS_PER_UNIT + run.localWork / ITERATIONS_PER_UNIT;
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
    for (; next < history.length; next++) this.play(this.#run, history[next] as CallRun);
    this.isInterrupted = false;
    if ((mayStop || isInterrupted) && (this.isQuick || history.length > LONG_HISTORY)) this.#save(this.#run);
    return this.#run;
  }

  #takeSpare(): ThreadRun {
    let spare = spares.get(this.origin);
    if (spare?.asNew.isComplete) {
      // Its last user builds another if it needs one again.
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
