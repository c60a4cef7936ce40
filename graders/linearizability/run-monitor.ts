// Checks the linearizability of one long run as it goes. While calls do not overlap it applies the model directly,
// which memoises nothing and turns no state into text. When calls overlap it hands over to the `Monitor`, and it takes
// over again once no call is running and only one explanation is left.
import type { Call } from "../scenario/scenario";
import type { Completion, ParsedState } from "./model";
import { IMPOSSIBLE, type Monitor } from "./monitor";

export class RunMonitor {
  /** The monitor's state. It is `undefined` once the model has been applied directly, until `id` works it out again. */
  #id: number | undefined = 0;
  /**
   * This is set while the model is applied directly: one `state` explains the run, and at most the `only` call runs.
   */
  #direct: { state: ParsedState; only?: { thread: number; call: Call } } | undefined;
  #running = 0;
  /** The model's last answer, which is kept because the same call is often asked about several times in a row. */
  #lastAsked: { state: ParsedState; thread: number; call: Call; completions: ArrayLike<Completion> } | undefined;

  /** `isPure` says that the specification never changes a state in place. Only then can it be applied directly. */
  constructor(
    private readonly monitor: Monitor,
    private readonly isPure: boolean,
  ) {
    this.#takeOver();
  }

  #takeOver(): void {
    const { monitor } = this;
    const isCertain = this.isPure && this.#running === 0 && monitor.sizeOf(this.id) === 1;
    this.#direct = isCertain ? { state: monitor.modelStates(this.id)[0], only: undefined } : undefined;
  }

  /** The monitor's state. */
  get id(): number {
    const { monitor } = this;
    if (this.#id === undefined) {
      const { state, only } = this.#direct ?? {};
      this.#id = monitor.atRest(monitor.model.print(state));
      if (only) this.#id = monitor.after(this.#id, monitor.callEvent(only.thread, only.call));
    }
    return this.#id;
  }

  get explanations(): number {
    return this.#direct ? 1 : this.monitor.sizeOf(this.id);
  }

  /** The states that the model may be in. */
  get states(): ParsedState[] {
    return this.#direct && !this.#direct.only ? [this.#direct.state] : this.monitor.modelStates(this.id);
  }

  /** The most items that the object can be holding, or null while a call is running. */
  get itemsHeld(): number | null {
    if (this.#running > 0) return null;
    return this.#direct ? this.monitor.model.items(this.#direct.state) : this.monitor.itemsHeld(this.id);
  }

  #completions(state: ParsedState, thread: number, call: Call): ArrayLike<Completion> {
    const last = this.#lastAsked;
    // A call is copied when it is given to a thread, but its arguments are not.
    const isSameCall = last !== undefined && last.call.args === call.args && last.call.method === call.method;
    if (isSameCall && last.state === state && last.thread === thread) return last.completions;
    const completions = this.monitor.model.complete(state, call, thread);
    this.monitor.meter.work += completions.length / 4;
    this.#lastAsked = { state, thread, call, completions };
    return completions;
  }

  /** Whether the call, if it were made now, would have to wait for another call. */
  mustWait(thread: number, call: Call): boolean {
    for (const state of this.states) if (this.#completions(state, thread, call).length > 0) return false;
    return true;
  }

  /** Whether the specification says what the thread's running call returns. */
  expectsResult(thread: number): boolean {
    const { state, only } = this.#direct ?? {};
    const first = only && this.#completions(state, thread, only.call)[0];
    return first ? first.result !== undefined : this.monitor.expected(this.id, thread).length > 0;
  }

  begin(thread: number, call: Call): void {
    if (this.#direct && this.#running === 0) {
      this.#direct.only = { thread, call };
      this.#id = undefined;
    } else {
      this.#id = this.monitor.after(this.id, this.monitor.callEvent(thread, call));
      this.#direct = undefined;
    }
    this.#running++;
  }

  /** Ends the only running call without the monitor, if exactly one of its completions fits the result. */
  #endsDirectly(result: string): boolean {
    const direct = this.#direct;
    if (!direct?.only) return false;
    const completions = this.#completions(direct.state, direct.only.thread, direct.only.call);
    let fitting: Completion | undefined;
    for (let index = 0; index < completions.length; index++) {
      const completion = completions[index] as Completion;
      if ((completion.result ?? result) !== result) continue;
      if (fitting) return false;
      fitting = completion;
    }
    if (!fitting) return false;
    direct.state = fitting.state;
    direct.only = this.#id = undefined;
    this.#running = 0;
    return true;
  }

  /** Records a return. If no order of the calls explains the result, it returns false and changes nothing. */
  end(thread: number, result: string): boolean {
    if (this.#endsDirectly(result)) return true;
    const id = this.monitor.after(this.id, this.monitor.returnEvent(thread, result));
    if (id === IMPOSSIBLE) return false;
    this.#id = id;
    this.#running--;
    this.#takeOver();
    return true;
  }
}
