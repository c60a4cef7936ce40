/** Remembers values by text. Once the keys are longer than `maxCharacters` in all, the least recently used go. */
export class TextCache<Value> {
  /** The least recently used comes first. */
  readonly #values = new Map<string, Value>();
  #characters = 0;

  constructor(private readonly maxCharacters: number) {}

  get(key: string, make: () => Value): Value {
    const value = this.#values.has(key) ? (this.#values.get(key) as Value) : make();
    if (!this.#values.delete(key)) this.#characters += key.length;
    this.#values.set(key, value);
    for (const oldest of this.#values.keys()) {
      if (this.#characters <= this.maxCharacters) break;
      this.#values.delete(oldest);
      this.#characters -= oldest.length;
    }
    return value;
  }
}
