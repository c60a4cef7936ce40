import type { Scenario, Workload } from "./declaration";

/** Makes a scenario of this size from each text. A text looks like `enqueue enqueue(0) | dequeue ; | dequeue`. */
export function sized(size: number, ...texts: string[]): Scenario[] {
  return texts.map((text) => ({ size, text }));
}

/** Repeats a piece of a scenario: `times(2, "dequeue")` is `dequeue dequeue`. */
export function times(count: number, text: string): string {
  return Array.from({ length: count }, () => text).join(" ");
}

/**
 * Makes a shorthand for scenarios. Given `{ e: "enqueue", d: "dequeue" }`, it returns a function that turns `ed|d` into
 * `enqueue dequeue | dequeue`. Each digit after a letter is one argument, so `e5` is `enqueue(5)`.
 */
export function spelt(words: Record<string, string>): (letters: string) => string {
  return (letters) =>
    letters.replace(
      /([a-z])(\d*)/gi,
      (_, letter: string, digits: string) => ` ${words[letter] ?? letter}${digits && `(${[...digits]})`} `,
    );
}

/** Two workloads that repeat a scenario on real threads: 40 rounds with pauses, then 60 at full speed. */
export function rounds(size: number, scenario: string): Workload[] {
  return [
    { kind: "rounds", size, scenario, rounds: 40, pauses: true, milliseconds: 300 },
    { kind: "rounds", size, scenario, rounds: 60, pauses: false, milliseconds: 200 },
  ];
}
