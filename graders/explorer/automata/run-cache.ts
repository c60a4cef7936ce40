// Plays operations as cheaply as it can. An object is used again if an operation left it as it was, or a checkpoint
// provably puts it back. That spares evaluating the module, constructing, and replaying the operations before.
import { Checkpoint } from "./checkpoint";
import { callLeadingTo, type Node, replayTo } from "./nodes";
import type { CallRun, ThreadRun } from "./thread-run";

interface Kept {
  run: ThreadRun;
  /** Taken only once an operation has been seen to change the object. */
  checkpoint?: Checkpoint;
  isChanged: boolean;
}

const MAX_KEPT = 128;
const kept = new Map<Node, Kept>();
let work = 0;
let changesObjects = false;

/** What has been played since the last call, in units of about one replayed step. */
export function takeWork(): number {
  const taken = work;
  work = 0;
  return taken;
}

function objectAt(rest: Node): Kept {
  const old = kept.get(rest);
  if (old && !old.isChanged) return old;
  if (old?.checkpoint?.isComplete) {
    old.checkpoint.restore();
    work += old.checkpoint.size / 4;
    if (old.run.equalsBase) return old;
  }
  const run = replayTo(rest).takeAsBase();
  const checkpoint = changesObjects ? new Checkpoint(run, run.instance?.object) : undefined;
  const made = { run, checkpoint, isChanged: false };
  work += checkpoint?.size ?? 0;
  if (kept.size === MAX_KEPT) kept.clear();
  kept.set(rest, made);
  return made;
}

/** Plays the operation that leads to `node`. The result holds until the next one is played. */
export function play(node: Node, options: Pick<CallRun, "plan" | "answer"> = {}): ThreadRun {
  const { rest, thread, inputs } = callLeadingTo(node);
  // A run with a plan repeats the one before it, and so changes the heap only if that did.
  const isKnownToKeep = options.plan !== undefined && isUnchanged(rest);
  const object = objectAt(rest);
  object.run.play({ thread, inputs, plan: options.plan, answer: options.answer });
  object.isChanged = !isKnownToKeep && !object.run.equalsBase;
  changesObjects ||= object.isChanged;
  work += object.run.takeWork();
  return object.run;
}

/** Whether the last operation played from the node at rest left the heap as it was. */
export function isUnchanged(rest: Node): boolean {
  return kept.get(rest)?.isChanged === false;
}
