// Runs inside the submission's realm. Runs the calls from which automata are learnt, as cheaply as it can. An object is
// used again if the last call left it unchanged, or a checkpoint provably restores it. That spares evaluating the
// module, constructing the object and replaying the earlier calls.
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

/** The work done since this was last called. */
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

/** Runs the call that leads to `node`. The result is valid only until the next call is run. */
export function runCall(node: Node, options: Pick<CallRun, "plan" | "answer"> = {}): ThreadRun {
  const { rest, thread, inputs } = callLeadingTo(node);
  // A run with a plan repeats the run before it, so it changes the heap only if that one did.
  const isKnownToKeep = options.plan !== undefined && isUnchanged(rest);
  const object = objectAt(rest);
  object.run.runCall({ thread, inputs, plan: options.plan, answer: options.answer });
  object.isChanged = !isKnownToKeep && !object.run.equalsBase;
  changesObjects ||= object.isChanged;
  work += object.run.takeWork();
  return object.run;
}

/** Whether the last call that was run from this node left the heap as it was. */
export function isUnchanged(rest: Node): boolean {
  return kept.get(rest)?.isChanged === false;
}
