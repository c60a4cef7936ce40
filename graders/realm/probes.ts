/** Reads one variable. A `Cell` is a captured one, and `null` is one that cannot be read. */
export type Root = (() => unknown) | Cell | null;

export class Cell {
  constructor(readonly read: () => unknown) {}
}

/** What every instrumented program calls. See `compile/instrument.ts`. */
export abstract class Probes {
  /** The line of the student's file that is running. */
  line = 1;

  /** Once for each iteration of a loop. */
  abstract lap(line: number): void;

  /** Once for each call of a function. */
  abstract called(site: number): void;

  /** After a call has returned to `line`. */
  back<T>(line: number, value: T): T {
    this.line = line;
    return value;
  }
}
