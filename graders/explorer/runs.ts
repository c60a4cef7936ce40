// Plays operations as cheaply as it can. An object that an operation left as it found it is used again, which spares
// evaluating the module, constructing, and replaying the operations before.
import { type Node, playTo, replayTo } from "./nodes";
import type { Play, Replay } from "./replay";

const MAX_KEPT = 64;
const kept = new Map<Node, Replay>();
let work = 0;

/** What has been played since the last call, in units of about one replayed step. */
export function takeWork(): number {
  const taken = work;
  work = 0;
  return taken;
}

/** Plays the operation that leads to `node`. The result holds until the next one is played. */
export function play(node: Node, options: Pick<Play, "plan" | "answer"> = {}): Replay {
  const { rest, thread, inputs } = playTo(node);
  const run = kept.get(rest) ?? replayTo(rest).settle();
  // A run with a plan repeats the one before it, and so changes the heap only if that did.
  const isKnownToKeep = options.plan !== undefined && kept.has(rest);
  run.play({ thread, inputs, plan: options.plan, answer: options.answer });
  if (kept.size === MAX_KEPT) kept.clear();
  if (isKnownToKeep || run.isAsSettled) kept.set(rest, run);
  else kept.delete(rest);
  work += run.takeWork();
  return run;
}

/** Whether the last operation played from the node at rest left the heap as it was. */
export function isKept(rest: Node): boolean {
  return kept.has(rest);
}

/** The same on a new object, so that nothing rests on a snapshot being right. */
export function playAfresh(node: Node, answer: Play["answer"]): Replay {
  const { rest, thread, inputs } = playTo(node);
  const run = replayTo(rest).play({ thread, inputs, answer });
  work += run.takeWork();
  return run;
}
