export const WINDOW_SECONDS = 10;

/** Counts by key in fixed windows, so its memory is bounded by one window's requests. */
export class RateLimit {
  readonly #counts = new Map<string, number>();
  #windowEnd = 0;

  constructor(private readonly most: number) {}

  allows(key: string, now = performance.now()): boolean {
    if (now >= this.#windowEnd) {
      this.#counts.clear();
      this.#windowEnd = now + 1000 * WINDOW_SECONDS;
    }
    const count = (this.#counts.get(key) ?? 0) + 1;
    this.#counts.set(key, count);
    return count <= this.most;
  }
}
