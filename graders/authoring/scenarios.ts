/** Scenarios that share a size, in the notation `enqueue enqueue(0) | dequeue ; | dequeue`. */
export function sized(size: number, ...texts: string[]): { size: number; text: string }[] {
  return texts.map((text) => ({ size, text }));
}

/** `times(2, "dequeue")` is `dequeue dequeue`. */
export function times(count: number, text: string): string {
  return Array.from({ length: count }, () => text).join(" ");
}

/** With `{ e: "enqueue", d: "dequeue" }`, gives a function that reads `ed|d` as `enqueue dequeue | dequeue`. */
export function spelt(words: Record<string, string>): (letters: string) => string {
  return (letters) => [...letters].map((letter) => words[letter] ?? letter).join(" ");
}
