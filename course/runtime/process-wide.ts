/**
 * Holds one value for the whole process. The command and the pages are bundled apart, so each bundle has its own copy
 * of a module's variables. The value is therefore kept on `globalThis`, under a symbol that both bundles can name.
 */
export class ProcessWide<Value> {
  readonly #key: symbol;

  constructor(name: string) {
    this.#key = Symbol.for(`racecourse.${name}`);
  }

  /** Gives the value, or undefined if none has been set. */
  find(): Value | undefined {
    return Reflect.get(globalThis, this.#key);
  }

  /** Gives a value that `openSite` always sets, and throws if the site is not open. */
  get(): Value {
    const value = this.find();
    if (value === undefined) throw new Error('The site is not open. Start it with "racecourse serve".');
    return value;
  }

  set(value: Value): void {
    Reflect.set(globalThis, this.#key, value);
  }
}
