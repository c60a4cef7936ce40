// Runs inside the submission's realm, and makes an automaton coarse.
//
// A counter in a loop makes every iteration a new state, and a breadth-first search then never gets deep enough to meet
// a bug. A coarse automaton compares iterations by their steps alone. If a loop would repeat an iteration for ever,
// that becomes a cycle. If it would give up after many, as a spin before a sleep does, all but the first and last are
// skipped.
//
// This is a guess, so a coarse search proves nothing, and what it finds counts only once an execution has shown it too.

import { inferMemory } from "../../sync/arrays/word";
import { BLOCKED, type Memory, MISUSED, memoryOver, type Result, type Step } from "../../sync/step";
import { childOf, type Node } from "./nodes";
import { hasDelayedTooLong, SPIN_LIMIT } from "./protocol";
import { runCall } from "./run-cache";

type Next = NonNullable<Node["next"]>;
type Iteration = (Next & { id: number | undefined; result: Result })[];

/** A loop that goes on for more iterations than this is taken not to be a short one with a fixed count. */
const FEW_ITERATIONS = 8;
const MAX_CANDIDATES = 3;

/** The lines of loops that were seen to go on for ever. */
const endless = new Set<string>();

const isSame = ({ step: a, line }: Next, b: Step, otherLine: number): boolean =>
  line === otherLine && a.kind === b.kind && a.address === b.address && a.a === b.a && a.b === b.b && a.wide === b.wide;

/** The iterations that could have ended at `node`. Each is the steps since an earlier place with the same next step. */
function* iterationsBefore(node: Node, { step, line }: Next): Generator<Iteration> {
  const backwards: Iteration = [];
  for (let at = node, found = 0; at.parent?.next && found < MAX_CANDIDATES; at = at.parent) {
    const { next, id } = at.parent;
    backwards.push({ ...next, id, result: at.input as Result });
    if (id === undefined || !isSame(next, step, line)) continue;
    found++;
    yield backwards.toReversed();
  }
}

/** Whether a thread could repeat the iteration alone, with the same results and leaving memory as it was. */
function isSteady(iteration: Iteration, thread: number): boolean {
  const [before, after] = [new Map<number, number>(), new Map<number, number>()];
  const memory: Memory = {
    get: (address) => after.get(address) ?? before.get(address) ?? 0,
    set: (address, value) => void after.set(address, value),
  };
  const asItWas = memoryOver(before);
  // Going backwards leaves each byte as the first access to it found it.
  for (const { step, result } of iteration.toReversed()) if (step.kind.access) inferMemory(asItWas, step, result);
  const agrees = iteration.every(({ step, result }) => {
    // A random value can come up again, whatever it was.
    if (step.kind.seededChoice !== undefined) return true;
    const own = step.kind.model(memory, thread, step, 0);
    return own !== BLOCKED && own !== MISUSED && own === result;
  });
  return agrees && [...after].every(([address, value]) => value === (before.get(address) ?? 0));
}

/** How many of the iteration's steps the thread goes on to repeat from `node`. Gives nothing if it reaches `limit`. */
function stepsRepeated(node: Node, iteration: Iteration, limit: number): number | undefined {
  let [steps, workAtStart, givenUp] = [0, 0, false];
  const run = runCall(node, {
    answer(step, { line, localWork }) {
      const expected = iteration[steps % iteration.length] as Iteration[number];
      if (steps === 0) workAtStart = localWork;
      givenUp = steps === limit || hasDelayedTooLong(steps, localWork - workAtStart);
      if (givenUp || !isSame(expected, step, line)) return undefined;
      steps++;
      return expected.result;
    },
  });
  return givenUp || run.fault?.inconclusive ? undefined : steps;
}

/**
 * Where to go instead of the new `node`: back to an earlier node, given by number, or on to the loop's last iteration.
 */
export function shortcut(node: Node, next: Next): number | { node: Node; skipped: number } | undefined {
  for (const iteration of iterationsBefore(node, next)) {
    const loop = iteration.map(({ line }) => line).join();
    const isWorthFollowing = !endless.has(loop) && isSteady(iteration, node.thread);
    const steps = stepsRepeated(
      node,
      iteration,
      isWorthFollowing ? SPIN_LIMIT : Math.min(FEW_ITERATIONS * iteration.length, SPIN_LIMIT),
    );
    if (steps === undefined) {
      if (isWorthFollowing) endless.add(loop);
      return iteration[0]?.id;
    }
    const skipped = (Math.ceil(steps / iteration.length) - 1) * iteration.length;
    if (!isWorthFollowing || skipped <= 0) continue;
    let last = node;
    for (let index = 0; index < skipped; index++) {
      const { step, line, result } = iteration[index % iteration.length] as Iteration[number];
      last.next = { step, line };
      last = childOf(last, result, node.thread);
    }
    return { node: last, skipped };
  }
  return undefined;
}
