// Runs inside the submission's realm. Keeps the calls that a thread has finished, each with the results of its steps.
// They all lie in one flat list, since a long run would otherwise spend much of its time on collecting garbage.
import type { Call } from "../../scenario/scenario";
import type { Result } from "../../sync/step";
import type { CallRun, Input } from "./thread-run";

export class CallHistory {
  /** For each call: its thread, its method, how many arguments it has, those arguments, and then the results. */
  readonly #values: Result[] = [];
  readonly #ends: number[] = [];

  get length(): number {
    return this.#ends.length;
  }

  add(thread: number, inputs: readonly Input[]): void {
    const values = this.#values;
    const { method, args } = inputs[0] as Call;
    values.push(thread, method, args.length);
    for (let at = 0; at < args.length; at++) values.push(args[at] as number);
    for (let at = 1; at < inputs.length; at++) values.push(inputs[at] as Result);
    this.#ends.push(values.length);
  }

  at(index: number): CallRun {
    const values = this.#values;
    const start = index === 0 ? 0 : (this.#ends[index - 1] as number);
    const lastArgument = start + 2 + (values[start + 2] as number);
    const inputs: Input[] = values.slice(lastArgument, this.#ends[index]);
    inputs[0] = { method: values[start + 1] as string, args: values.slice(start + 3, lastArgument + 1) as number[] };
    return { thread: values[start] as number, inputs };
  }

  /** The first so many calls, or by default all. */
  *calls(count = this.length): Generator<CallRun> {
    for (let index = 0; index < count; index++) yield this.at(index);
  }
}
