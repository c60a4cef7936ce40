// Runs inside the submission's realm. Writes a thread's private heap as text, such that no code can tell apart two
// heaps with equal texts. State that cannot be read makes a snapshot incomplete, and its node is then never merged with
// another.
//
// Most calls change nothing that the constructor made. A snapshot can therefore start from a base, the heap between two
// calls, and spell out only the objects that are new or differ.
import { intrinsics, redefinitions, wrappedParts } from "../../realm/globals";
import type { Root } from "../../realm/probes";
import { contentOf, FIXED, type Internals, partsOf, stillHas, UNINITIALISED, UNREADABLE } from "./heap";

const MAX_OBJECTS = 5000;
const functionText = Function.prototype.toString;
const functionIds = new Map<string, number>();

export class Snapshot {
  complete = true;
  /** How many objects were looked at. */
  cost = 0;
  /** An object stays listed once it is seen, since a temporary value in a calling function may still refer to it. */
  readonly #objects: object[] = [];
  /** For each object, its parts when the snapshot was last taken. */
  readonly #parts: unknown[][] = [];
  /** The count of redefinitions when every object was last known to have those parts. */
  #redefinitions = redefinitions.count;
  readonly #ids = new Map<unknown, number>();

  constructor(
    private readonly internals: Internals,
    private readonly base?: Snapshot,
  ) {
    this.complete = base?.complete ?? true;
  }

  /** `withBase` may be false where the base's objects are known to be the same in every run that is compared. */
  take(roots: readonly Root[], withBase = true): string {
    let text = "";
    for (const root of roots) text += this.#value(contentOf(root));
    if (withBase && this.base && this.complete) {
      for (const [index, parts] of this.base.#changes()) text += `${index}{${this.#values(parts)}}`;
      this.cost += this.base.#objects.length;
    }
    for (let index = 0; index < this.#objects.length && this.complete; index++) {
      this.#parts[index] = partsOf(this.#objects[index] as object, this.internals);
      text += `{${this.#values(this.#parts[index] as unknown[])}}`;
      if (index > MAX_OBJECTS) this.complete = false;
    }
    this.cost += 3 * this.#objects.length;
    return text;
  }

  /** Whether the heap is provably as it was when this snapshot was taken. */
  get holds(): boolean {
    return this.complete && this.#changes().length === 0;
  }

  #changes(): [index: number, parts: unknown[]][] {
    const changes: [number, unknown[]][] = [];
    const mayBeRedefined = this.#redefinitions !== redefinitions.count;
    for (let index = 0; index < this.#objects.length; index++) {
      const before = this.#parts[index] as unknown[];
      if (before[0] === FIXED) continue;
      const object = this.#objects[index] as object;
      if (!mayBeRedefined && stillHas(object, before, this.internals)) continue;
      const parts = partsOf(object, this.internals);
      let same = 0;
      while (same < parts.length && Object.is(parts[same], before[same])) same++;
      if (same !== parts.length || same !== before.length) changes.push([index, parts]);
    }
    if (changes.length === 0) this.#redefinitions = redefinitions.count;
    return changes;
  }

  #values(values: unknown[]): string {
    let text = "";
    for (const value of values) text += this.#value(value);
    return text;
  }

  #value(value: unknown): string {
    if (typeof value === "number") return Object.is(value, -0) ? "-0," : `${value},`;
    if (typeof value === "string") return `${value.length}"${value}`;
    if (typeof value === "bigint") return `${value}n,`;
    if (value === null || value === undefined || typeof value === "boolean") return `${value},`;
    if (value === UNREADABLE) this.complete = false;
    if (value === UNREADABLE || value === UNINITIALISED) return "?,";
    const old = this.base ? this.base.#ids.get(value) : undefined;
    if (old !== undefined) return `b${old},`;
    const known = this.#ids.get(value);
    if (known !== undefined) return `#${known},`;
    const intrinsic = intrinsics.get(value);
    if (intrinsic !== undefined) return `i${intrinsic},`;
    this.#ids.set(value, this.#ids.size);
    if (typeof value === "symbol") return `s${this.#value(String(value))}`;
    this.#objects.push(value);
    return typeof value === "function" && !wrappedParts.has(value) ? `f${this.#code(value)},` : "o,";
  }

  #code(code: object): number {
    const source: string = functionText.call(code);
    if (source.endsWith("[native code] }")) this.complete = false;
    if (!functionIds.has(source)) functionIds.set(source, functionIds.size);
    return functionIds.get(source) as number;
  }
}
