// Whether a walk that someone has steered stands at a failure. The rules are the explorer's, asked of one state.

import { whilePaused } from "../explorer/properties/alone";
import { clashes, clashFinding, forbiddenCost, isClashRule, leakIn, spelt } from "../explorer/properties/safety";
import { confirmStuck } from "../explorer/properties/termination";
import { callOf, isAtItsKey, othersAreIn, type Pauses, watch } from "../explorer/properties/waiting";
import { premiseHolds } from "../explorer/usage/situation";
import { Walk } from "../explorer/walk";
import type { Property } from "../problem/schema";
import type { FindingKind } from "../report/report";
import { counted, stuckMessage } from "../report/wording";
import type { Frame } from "./film";
import { awaited } from "./states";

/** Enough steps to tell a spin in the small scenarios that people steer. */
const PATIENCE = 600;

type Judge = (walk: Walk, rules: Property[]) => string | undefined;
type Rule<Is> = Extract<Property, { is: Is }>;

const active = (walk: Walk): number[] => walk.threads.filter((thread) => walk.call(thread));
const methodOf = (walk: Walk, thread: number): string => walk.call(thread)?.method ?? "";
const copyOf = (walk: Walk, moves = walk.moves.length): Walk => new Walk(walk.world, walk.moves.slice(0, moves));
const first = <Item>(items: readonly Item[], judge: (item: Item) => string | undefined | false): string | undefined => {
  for (const item of items) {
    const message = judge(item);
    if (message) return message;
  }
};
const othersAreWithin = (walk: Walk, thread: number, rule: Pauses): boolean =>
  othersAreIn(walk, thread, rule) &&
  walk.threads.every(
    (other) =>
      other === thread ||
      !walk.begun(other) ||
      ((!rule.atTheirKey || isAtItsKey(walk.world, walk.call(other), walk.nextStep(other))) &&
        (rule.lastSteps === undefined || copyOf(walk).alone(other, rule.lastSteps) === "returned")),
  );

function clashing(walk: Walk, rule: Property): string | undefined {
  if (!isClashRule(rule)) return undefined;
  return first(active(walk), (one) =>
    first(active(walk), (other) => {
      if (one >= other || !clashes(walk, rule, [one, other])) return undefined;
      const both = [one, other].map((thread) => `${walk.names.thread(thread)}'s ${spelt(walk.nextStep(thread))}`);
      return clashFinding(walk, rule, [one, other], both.join(" and ")).message;
    }),
  );
}

function isCostly(walk: Walk, thread: number, rule: Rule<"frugal">): boolean {
  if (!forbiddenCost(walk.world, rule, methodOf(walk, thread), walk.nextStep(thread))) return false;
  if (rule.when === undefined) return true;
  const running = walk.begun(thread) ? walk.calls.findLast((call) => call.thread === thread) : undefined;
  const before = running ? running.start - 1 : walk.moves.length;
  const isAlone = walk.moves.slice(before).every((move) => move.thread === thread);
  return isAlone && premiseHolds(copyOf(walk, before), rule, thread);
}

function overtaken(walk: Walk, waiter: number, rule: Rule<"fair">): string | undefined {
  const { methods, by, limit } = rule;
  if (!methods.includes(methodOf(walk, waiter)) || !premiseHolds(walk, rule, waiter)) return undefined;
  const since = walk.calls.findLast(({ thread, result }) => thread === waiter && result !== undefined)?.end ?? 0;
  const rivals = walk.calls.filter(
    ({ thread, call, result }) => thread !== waiter && result !== undefined && by.includes(call.method),
  );
  for (let moves = (rivals.at(-1 - limit)?.start ?? 0) - 1; moves >= since; moves--) {
    const then = copyOf(walk, moves);
    if (!then.call(waiter) || !othersAreIn(then, waiter, rule)) continue;
    const { changes } = then;
    const isWaiting =
      awaited(then, waiter) !== undefined ||
      (then.begun(waiter) && watch(then, waiter, PATIENCE)?.spins && then.changes === changes);
    if (isWaiting)
      return `While ${callOf(walk, waiter)} was waiting, ${counted(rivals.filter(({ start }) => start > moves).length, "later call")} finished ahead of it.`;
  }
}

/** These only look at the state, so every frame is judged by them. */
const AT_A_GLANCE = {
  deadlock(walk) {
    const threads = active(walk);
    if (threads.length === 0 || threads.some((thread) => awaited(walk, thread) === undefined) || walk.mayWait(threads))
      return undefined;
    return stuckMessage(
      threads.map((thread) => `${callOf(walk, thread)} waits for ${walk.names.address(awaited(walk, thread) ?? 0)}`),
    );
  },
  "data-race": (walk, rules) => first(rules, (rule) => rule.is === "race-free" && clashing(walk, rule)),
  leak: ({ world, memory, monitor }, rules) =>
    rules.some(({ is }) => is === "leak-free") ? leakIn(world, memory, monitor.itemsHeld) : undefined,
} satisfies Partial<Record<FindingKind, Judge>>;

const JUDGES: Partial<Record<FindingKind, Judge>> = {
  ...AT_A_GLANCE,
  livelock(walk) {
    // Some schedule from here may spin, but the threads are not yet doomed while one of them can finish alone.
    if (active(walk).some((thread) => copyOf(walk).alone(thread, PATIENCE) === "returned")) return undefined;
    const { kind, message } = (active(walk).length > 0 && confirmStuck(copyOf(walk), PATIENCE)?.finding) || {};
    return kind === "livelock" ? message : undefined;
  },
  "busy-wait": (walk) =>
    first(active(walk), (thread) => {
      const wait = walk.begun(thread) ? watch(copyOf(walk), thread, PATIENCE) : undefined;
      return wait?.spins && `${whilePaused(walk, [thread])}, ${wait.text} instead of sleeping.`;
    }),
  progress: (walk, rules) =>
    first(active(walk), (thread) => {
      const isBound = (rule: Property): boolean =>
        rule.is === "lock-free" ||
        (rule.is === "independent" &&
          rule.methods.includes(methodOf(walk, thread)) &&
          othersAreWithin(walk, thread, rule) &&
          premiseHolds(walk, rule, thread));
      const wait = rules.some(isBound) && !walk.mayWait([thread]) ? watch(copyOf(walk), thread, PATIENCE) : undefined;
      return (
        wait &&
        `${whilePaused(walk, [thread])}, ${wait.text}. It should be able to finish without help from another thread.`
      );
    }),
  starvation: (walk, rules) =>
    first(rules, (rule) => rule.is === "fair" && first(active(walk), (thread) => overtaken(walk, thread, rule))),
  "rule-violation": (walk, rules) =>
    first(rules, (rule) => {
      if (rule.is === "apart") return clashing(walk, rule);
      return first(
        active(walk),
        (thread) =>
          rule.is === "frugal" &&
          isCostly(walk, thread, rule) &&
          `${callOf(walk, thread)} uses ${spelt(walk.nextStep(thread))}, which it must not.`,
      );
    }),
};

/** The `goal` goes first. Kinds that take running the threads on are looked for only if they are the goal. */
export function failureAt(walk: Walk, rules: Property[], goal?: FindingKind): Frame["failure"] {
  if (walk.failure) return { kind: walk.failure.kind, message: walk.failure.message };
  for (const kind of new Set([goal, ...(Object.keys(AT_A_GLANCE) as FindingKind[])])) {
    const message = kind && JUDGES[kind]?.(walk, rules);
    if (kind && message) return { kind, message };
  }
}
