/**
 * A way to read one variable: a function, a `Cell` if closures capture the variable, or `null` if it cannot be read.
 */
export type Root = (() => unknown) | Cell | null;

export class Cell {
  constructor(readonly read: () => unknown) {}
}

/** The hooks that every instrumented program calls. `compile/instrument.ts` inserts the calls. */
export abstract class Probes {
  /** The line of the student's file that is running. */
  line = 1;

  /** The program calls this once for each iteration of a loop. */
  abstract iteration(line: number): void;

  /** The program calls this on entry to each function. */
  abstract called(site: number): void;

  /** The program calls this when a call has returned `value` to `line`. It passes the value on. */
  back<T>(line: number, value: T): T {
    this.line = line;
    return value;
  }
}
