import { BROADCAST, RESUME, SIGNAL, SLEEP } from "./condition";
import { NOTIFY, WAIT, WAKE } from "./futex";
import { LOCK, TRY_LOCK, UNLOCK } from "./mutex";
import { ALLOC, FREE } from "./node-pool";
import { ACQUIRE, RELEASE } from "./semaphore";
import type { StepKind } from "./step";
import { COMPARE_EXCHANGE, LOAD, LOAD_LINKED, READ, STORE, STORE_CONDITIONAL, UPDATES, WRITE } from "./word";

const KINDS = new Map(
  [
    ...[READ, WRITE, LOAD, STORE, ...UPDATES, COMPARE_EXCHANGE, LOAD_LINKED, STORE_CONDITIONAL],
    ...[WAIT, WAKE, NOTIFY, LOCK, TRY_LOCK, UNLOCK, SLEEP, RESUME, SIGNAL, BROADCAST, ACQUIRE, RELEASE, ALLOC, FREE],
  ].map((kind) => [kind.name, kind]),
);

/** Steps leave the submission's realm by name. */
export function kindNamed(name: string): StepKind {
  const kind = KINDS.get(name);
  if (!kind) throw new Error(`There is no step called ${name}.`);
  return kind;
}
