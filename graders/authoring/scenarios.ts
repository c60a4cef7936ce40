import type { Scenario, Workload } from "./declaration";

/** Scenarios that share a size, in the notation `enqueue enqueue(0) | dequeue ; | dequeue`. */
export function sized(size: number, ...texts: string[]): Scenario[] {
  return texts.map((text) => ({ size, text }));
}

/** `times(2, "dequeue")` is `dequeue dequeue`. */
export function times(count: number, text: string): string {
  return Array.from({ length: count }, () => text).join(" ");
}

/**
 * With `{ e: "enqueue", d: "dequeue" }`, gives a function that reads `ed|d` as `enqueue dequeue | dequeue`. Digits
 * after a letter are its arguments.
 */
export function spelt(words: Record<string, string>): (letters: string) => string {
  return (letters) =>
    letters.replace(
      /([a-z])(\d*)/gi,
      (_, letter: string, digits: string) => ` ${words[letter] ?? letter}${digits && `(${[...digits]})`} `,
    );
}

/** A scenario on real threads: many short rounds with pauses, then some at full speed. */
export function rounds(size: number, scenario: string): Workload[] {
  return [
    { kind: "rounds", size, scenario, rounds: 40, pauses: true, milliseconds: 300 },
    { kind: "rounds", size, scenario, rounds: 60, pauses: false, milliseconds: 200 },
  ];
}
