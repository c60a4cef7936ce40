// Termination and needless waiting. The graph names the states where they fail, or, in a bounded search, where they
// might. A walk then runs the threads on from there, and only what it sees is reported.
import { describeCall, type StagedCall } from "../problem/scenario";
import type { Finding } from "../report/report";
import { listed } from "../report/wording";
import { foldSpin, showNext, type Witness } from "./evidence";
import { scheduleTo } from "./path";
import { COMPLETES, moveOf, type Search, SPURIOUS } from "./search";
import { Walk } from "./walk";

/** Where no cycle proves it, this many steps without finishing or sleeping count as never. */
const PATIENCE = 5000;
const SUSPECTS = 3;

/** The monitor's state as if each of `threads` had made its call. */
function asking(search: Search, state: number, threads: number[]): number {
  return threads.reduce((history, thread) => {
    const { begun, call } = search.position(state, thread);
    return begun ? history : search.world.monitor.begin(history, thread, call as StagedCall);
  }, search.monitor(state));
}

/** Which states can reach a completed operation with no spurious wake-up, or else a state that `counts`. */
function canFinish(search: Search, counts: (state: number) => boolean): Uint8Array {
  const can = Uint8Array.from({ length: search.size }, (_, state) => Number(counts(state)));
  const lastInto = new Int32Array(search.size).fill(-1);
  const edges = search.firstEdge[search.expanded] as number;
  const [source, earlier] = [new Int32Array(edges), new Int32Array(edges)];
  let edge = 0;
  for (let state = 0; state < search.expanded; state++) {
    search.forEachEdge(state, (target, label) => {
      if (label & SPURIOUS) return;
      if (label & COMPLETES) can[state] = 1;
      source[edge] = state;
      earlier[edge] = lastInto[target] as number;
      lastInto[target] = edge++;
    });
  }
  const queue = [...can.keys()].filter((state) => can[state]);
  for (const state of queue) {
    for (let into = lastInto[state] as number; into >= 0; into = earlier[into] as number) {
      const from = source[into] as number;
      if (!can[from]) queue.push(from);
      can[from] = 1;
    }
  }
  return can;
}

/** Runs a thread alone. If it neither returns nor fails, shows how it waits and says so. */
function watch(walk: Walk, thread: number, patience: number): { spins: boolean; text: string } | undefined {
  const start = walk.trace.length;
  const event = walk.alone(thread, patience);
  if (event === "returned" || event === "failed") return undefined;
  const who = `${walk.names.thread(thread)}'s ${describeCall(walk.call(thread) as StagedCall)}`;
  if (event === "stepped") return { spins: true, text: `${who} spins at line ${foldSpin(walk.trace, start)}` };
  showNext(walk, thread, "blocked");
  return { spins: false, text: `${who} ${walk.trace.at(-1)?.text}` };
}

/** Runs every thread on from where the walk is. Gives a witness if none can finish though one should. */
export function confirmStuck(walk: Walk, patience = PATIENCE): Witness | undefined {
  const { monitor } = walk.world;
  const threads = walk.threads.filter((thread) => walk.call(thread));
  const history = threads.reduce(
    (state, thread) => (walk.begun(thread) ? state : monitor.begin(state, thread, walk.call(thread) as StagedCall)),
    walk.history,
  );
  if (monitor.allMayWait(history)) return undefined;
  let waits: { spins: boolean; text: string }[] = [];
  let shown = 0;
  // One thread's steps may free another, so each gets more turns while memory changes. The trace keeps the first.
  for (let turn = 0, changes = -1; turn <= threads.length && changes !== walk.changes; turn++) {
    changes = walk.changes;
    waits = [];
    for (const thread of threads) {
      const wait = watch(walk, thread, turn === 0 ? patience : Math.ceil(patience / 10) + turn);
      if (!wait) return walk.failure && { walk, finding: walk.failure };
      waits.push(wait);
    }
    shown ||= walk.trace.length;
  }
  walk.trace.length = shown;
  const kind = waits.some(({ spins }) => spins) ? "livelock" : "deadlock";
  const message = `No operation can ever finish, though one should: ${listed(waits.map(({ text }) => text))}.`;
  return { walk, finding: { kind, message } };
}

export function findStuck(search: Search): Witness | undefined {
  const { world, threads } = search;
  const owesProgress = (state: number): boolean => {
    const active = Array.from({ length: threads }, (_, thread) => thread).filter((thread) =>
      search.active(state, thread),
    );
    return active.length > 0 && !world.monitor.allMayWait(asking(search, state, active));
  };
  // States that the search did not expand count as able to finish.
  const proven = canFinish(search, (state) => state >= search.expanded).findIndex(
    (can, state) => !can && owesProgress(state),
  );
  if (proven >= 0) {
    const witness = confirmStuck(new Walk(world, scheduleTo(search, proven)), 400);
    if (!witness) throw new Error("A stuck schedule did not replay.");
    return witness;
  }
  if (search.exhaustive) return undefined;
  const seenToFinish = canFinish(search, () => false);
  for (let state = 0, tried = 0; state < search.expanded && tried < SUSPECTS; state++) {
    if (seenToFinish[state] || !owesProgress(state)) continue;
    tried++;
    const witness = confirmStuck(new Walk(world, scheduleTo(search, state)));
    if (witness) return witness;
  }
  return undefined;
}

const [UNSEEN, VISITING, FINISHES, WAITS, UNKNOWN] = [0, 1, 2, 3, 4];

/** What becomes of `thread` from each state, if it runs alone. */
function fatesAlone(search: Search, thread: number): Uint8Array {
  const fates = new Uint8Array(search.size).fill(UNKNOWN, search.expanded);
  for (let start = 0; start < search.expanded; start++) {
    const path: number[] = [];
    let fate = fates[start] as number;
    for (let state = start; fate === UNSEEN; ) {
      path.push(state);
      fates[state] = VISITING;
      fate = WAITS;
      search.forEachEdge(state, (target, label) => {
        const move = moveOf(label);
        if (move.thread !== thread || move.choice !== 0 || label & SPURIOUS) return;
        fate = label & COMPLETES ? FINISHES : (fates[target] as number);
        state = target;
      });
    }
    for (const state of path) fates[state] = fate === VISITING ? WAITS : fate;
  }
  return fates;
}

export function findNeedlessWait(search: Search, methods: readonly string[]): Witness | undefined {
  const { world } = search;
  const fates = world.roots.map((_, thread) => fatesAlone(search, thread));
  let tried = 0;
  for (let state = 0; state < search.expanded; state++) {
    for (let thread = 0; thread < search.threads; thread++) {
      const fate = fates[thread]?.[state];
      if (fate === FINISHES || (fate === UNKNOWN && tried >= SUSPECTS)) continue;
      const call = search.active(state, thread)?.call;
      if (!call || !methods.includes(call.method)) continue;
      if (!world.monitor.mustProceed(asking(search, state, [thread]), thread)) continue;
      if (fate === UNKNOWN) tried++;
      const walk = new Walk(world, scheduleTo(search, state, thread));
      const others = walk.threads.filter((other) => other !== thread && walk.begun(other)).map(walk.names.thread);
      const wait = watch(walk, thread, fate === WAITS ? 400 : PATIENCE);
      if (!wait && fate === WAITS) throw new Error("A waiting schedule did not replay.");
      if (!wait) continue;
      const paused = others.length > 0 ? `${listed(others)} is paused` : "the other threads rest";
      const finding: Finding = {
        kind: "progress",
        message: `While ${paused}, ${wait.text}, though it has all that it needs to finish.`,
      };
      return { walk, finding };
    }
  }
  return undefined;
}
