/** Gives each distinct key an id, counting from 0, and keeps the first value that was added under it. */
export class Interner<Value> {
  readonly #values: Value[] = [];
  readonly #ids = new Map<string, number>();

  add(key: string, value: Value): number {
    let id = this.#ids.get(key);
    if (id === undefined) {
      id = this.#values.push(value) - 1;
      this.#ids.set(key, id);
    }
    return id;
  }

  get(id: number): Value {
    return this.#values[id] as Value;
  }
}
