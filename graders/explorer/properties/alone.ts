// What one thread must manage while the others are paused anywhere: to finish, or at least to sleep.

import { describeCall } from "../../problem/scenario";
import type { Property } from "../../problem/schema";
import { counted, listed } from "../../report/wording";
import { PATIENCE } from "../protocol";
import type { Search } from "../search";
import { premiseHolds } from "../usage/situation";
import type { Walk } from "../walk";
import { unconfirmed, type Witness, walkTo } from "../witness";
import { Fate, fatesAlone, mayWait, othersAreWithin, patienceFor, SUSPECTS, watch } from "./waiting";

/** The first state and thread with one of `fates` that `applies` and `confirm` agree to. Unknown fates get a few tries. */
function findAlone(
  search: Search,
  fates: readonly number[],
  applies: (state: number, thread: number) => boolean,
  confirm: (walk: Walk, thread: number) => Witness | undefined,
): Witness | undefined {
  const table = fatesAlone(search);
  const tries = search.positions.map(() => 0);
  const suspects = search.isDoubted ? search.near : 0;
  const wanted = fates.reduce((bits, fate) => bits | (1 << fate), 0);
  for (let state = 0; state < search.expanded; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const fate = table[state * search.threads + thread] as number;
      const isSuspect = fate === Fate.UNKNOWN && state < suspects && (tries[thread] as number) < SUSPECTS;
      if (!(isSuspect || wanted & (1 << fate)) || !search.active(state, thread) || !applies(state, thread)) continue;
      const witness = confirm(walkTo(search, state, thread), thread);
      if (!isSuspect) return witness ?? unconfirmed(search);
      if (witness) return witness;
      (tries[thread] as number)++;
    }
  }
  return undefined;
}

/** "While producer is paused inside enqueue(7)". */
export function whilePaused(walk: Walk, running: readonly number[]): string {
  const others = walk.threads.filter((other) => !running.includes(other) && walk.begun(other));
  if (others.length === 0) return "While no other call is running";
  const who = listed(others.map(walk.names.thread));
  if (others.length > 1) return `While ${who} are paused inside their calls`;
  const call = walk.call(others[0] as number);
  return `While ${who} is paused inside ${call ? describeCall(call) : "a call"}`;
}

type Rule = Extract<Property, { is: "independent" }>;

/** Runs a thread that should be able to finish alone, and gives a witness if it cannot. */
export function confirmNeedlessWait(walk: Walk, thread: number, patience: number, rule?: Rule): Witness | undefined {
  const paused = whilePaused(walk, [thread]);
  const wait = walk.call(thread) && !walk.mayWait([thread]) ? watch(walk, thread, patience) : undefined;
  const message = `${paused}, ${wait?.text}. The waiting call should be able to finish without help from another thread.`;
  const notes = rule?.premise ? [`It must not wait when ${rule.premise}.`] : undefined;
  return wait && { walk, finding: { kind: "progress", message, notes } };
}

/** With no rule, every operation must finish. */
export function findNeedlessWait(search: Search, rule?: Rule): Witness | undefined {
  const applies = (state: number, thread: number): boolean =>
    (rule?.methods.includes(search.position(state, thread).call?.method ?? "") ?? true) &&
    othersAreWithin(search, state, thread, rule ?? {}) &&
    !mayWait(search, state, [thread]) &&
    (rule?.when === undefined || premiseHolds(search.momentAt(state), rule, thread));
  // Asking a predicate is slow, so it is asked only where a call waits, and not on the way there.
  const fates = [Fate.ASLEEP, Fate.CIRCLING, ...(rule?.when === undefined ? [Fate.WILL_SLEEP, Fate.WILL_CIRCLE] : [])];
  return findAlone(search, fates, applies, (walk, thread) =>
    confirmNeedlessWait(walk, thread, patienceFor(search), rule),
  );
}

/** `isProven` says that a graph has shown the spin to be a cycle. */
export function confirmSpin(walk: Walk, thread: number, patience: number, isProven = false): Witness | undefined {
  const paused = whilePaused(walk, [thread]);
  const wait = watch(walk, thread, patience);
  const message = `${paused}, ${wait?.text} instead of sleeping until it is woken.`;
  const notes = isProven
    ? undefined
    : [`A spin of ${counted(PATIENCE, "step")} counts as endless, and so does a very long delay.`];
  return wait?.spins ? { walk, finding: { kind: "busy-wait", message, notes } } : undefined;
}

export function findSpin(search: Search): Witness | undefined {
  return findAlone(
    search,
    [Fate.CIRCLING, Fate.WILL_CIRCLE],
    () => true,
    (walk, thread) => confirmSpin(walk, thread, patienceFor(search), search.complete && !search.coarse),
  );
}
