// The list of every kind of step, grouped by the primitive that a problem can allow or ban.
import { PLAIN_KINDS } from "./arrays/plain";
import { TYPED_ATOMICS } from "./arrays/typed-atomics";
import { LOAD_LINKED, READ, STORE_CONDITIONAL, WRITE } from "./arrays/word";
import { BROADCAST, RESUME, SIGNAL, SLEEP } from "./condition";
import { NOTIFY, WAIT, WAIT_64, WAKE } from "./futex";
import { RANDOM } from "./math-random";
import { LOCK, TRY_LOCK, UNLOCK } from "./mutex";
import { ALLOC, FREE } from "./node-pool";
import { ACQUIRE, RELEASE } from "./semaphore";
import type { StepKind } from "./step";

/** What a problem can allow, with the steps that each takes. Plain accesses and `Math.random` are always allowed. */
const PRIMITIVES = new Map<string, StepKind[]>([
  ...[...TYPED_ATOMICS].map(([kind, typed]): [string, StepKind[]] => [
    `Atomics.${kind.name}`,
    [kind, ...[...typed.values()].flat()],
  ]),
  ["Atomics.notify", [NOTIFY]],
  ["Atomics.wait", [WAIT, WAIT_64, WAKE]],
  ["loadLinked", [LOAD_LINKED]],
  ["storeConditional", [STORE_CONDITIONAL]],
  ["Mutex", [LOCK, TRY_LOCK, UNLOCK]],
  ["Condition", [SLEEP, RESUME, SIGNAL, BROADCAST]],
  ["Semaphore", [ACQUIRE, RELEASE]],
  ["NodePool", [ALLOC, FREE]],
]);

/** `Atomics` alone stands for all of its functions. */
export const PRIMITIVE_NAMES = ["Atomics", ...PRIMITIVES.keys()];

/** The names of the primitives that `allowed` leaves out. */
export function primitivesOutside(allowed: readonly string[]): string[] {
  return [...PRIMITIVES.keys()].filter((name) => !allowed.some((one) => `${name}.`.startsWith(`${one}.`)));
}

/** The kinds of step that `allowed` leaves out, each with the name of its primitive. */
export function kindsOutside(allowed: readonly string[]): Map<StepKind, string> {
  const kindsOf = (name: string): [StepKind, string][] => PRIMITIVES.get(name)?.map((kind) => [kind, name]) ?? [];
  return new Map(primitivesOutside(allowed).flatMap(kindsOf));
}

const ALL_KINDS = new Set([READ, WRITE, ...PLAIN_KINDS, RANDOM, ...[...PRIMITIVES.values()].flat()]);
const KINDS = new Map([...ALL_KINDS].map((kind) => [kind.name, kind]));
if (KINDS.size < ALL_KINDS.size) throw new Error("Two kinds of step have the same name.");

/** Finds a kind by its name. Steps leave the submission's realm as JSON, in which a kind is only its name. */
export function kindNamed(name: string): StepKind {
  const kind = KINDS.get(name);
  if (!kind) throw new Error(`There is no step called ${name}.`);
  return kind;
}
