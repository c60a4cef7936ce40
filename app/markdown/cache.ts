/** Remembers values by text. Once they are larger than `maxSize` in all, the least recently used go. */
export class TextCache<Value> {
  /** The least recently used comes first. */
  readonly #entries = new Map<string, { value: Value; size: number }>();
  #size = 0;

  constructor(private readonly maxSize: number) {}

  /** A value's size is the length of its key, plus `extraSize`. */
  get(key: string, make: () => Value, extraSize = 0): Value {
    const entry = this.#entries.get(key) ?? { value: make(), size: key.length + extraSize };
    if (!this.#entries.delete(key)) this.#size += entry.size;
    this.#entries.set(key, entry);
    for (const [oldest, { size }] of this.#entries) {
      if (this.#size <= this.maxSize) break;
      this.#entries.delete(oldest);
      this.#size -= size;
    }
    return entry.value;
  }
}
