// The reference that the explorer is compared with. It runs the uninstrumented program down every schedule, with no
// merging and no reduction, on a model of `sync` and `Atomics` that shares no code with the graders.
import ts from "typescript";
import { BYTE_ACTIONS, byteAccess, bytesIn, UPDATES } from "./naive-bytes";

const PAUSE = {};

const written = (w, at, value) => ({
  ...w,
  words: w.words.with(at, value | 0),
  links: w.links.map((link) => (link === at ? -1 : link)),
});
const without = (list, item) => list.filter((other) => other !== item);
const MISUSE = [{ misuse: true }];

/** For each action: every `{ world, result }` that can follow, and none while it is blocked. */
const ACTIONS = {
  ...BYTE_ACTIONS,
  random: (w) => [0, 0.5, 0.999999].map((result) => ({ world: w, result })),
  load: (w, _, at) => [{ world: w, result: w.words[at] }],
  store: (w, _, at, value) => [{ world: written(w, at, value), result: value }],
  update: (w, _, at, name, value) => [
    { world: written(w, at, UPDATES[name](w.words[at], value)), result: w.words[at] },
  ],
  compareExchange: (w, _, at, old, value) => [
    { world: w.words[at] === old ? written(w, at, value) : w, result: w.words[at] },
  ],
  loadLinked: (w, t, at) => [{ world: { ...w, links: w.links.with(t, at) }, result: w.words[at] }],
  storeConditional(w, t, at, value) {
    const world = { ...w, links: w.links.with(t, -1) };
    return [w.links[t] === at ? { world: written(world, at, value), result: true } : { world, result: false }];
  },
  spin: (w, _, at) => (w.words[at] === 0 ? [] : [{ world: w }]),
  wait: (w, t, at, value) => [
    w.words[at] === value
      ? { world: { ...w, queues: w.queues.with(at, [...w.queues[at], t]) }, result: true }
      : { world: w, result: false },
  ],
  wake(w, t, at, timed) {
    if (!w.queues[at].includes(t)) return [{ world: w, result: "ok" }];
    return timed ? [{ world: { ...w, queues: w.queues.with(at, without(w.queues[at], t)) }, result: "timed-out" }] : [];
  },
  notify: (w, _, at, count) => [
    {
      world: { ...w, queues: w.queues.with(at, w.queues[at].slice(count)) },
      result: Math.min(count, w.queues[at].length),
    },
  ],
  lock: (w, t) => (w.holder < 0 ? [{ world: { ...w, holder: t } }] : []),
  tryLock: (w, t) => [{ world: w.holder < 0 ? { ...w, holder: t } : w, result: w.holder < 0 }],
  unlock: (w, t) => (w.holder === t ? [{ world: { ...w, holder: -1 } }] : MISUSE),
  sleep: (w, t) => (w.holder === t ? [{ world: { ...w, holder: -1, sleepers: [...w.sleepers, t] } }] : MISUSE),
  // The explorer fuses this with taking the mutex back, so it does not count towards a schedule's length.
  stir: (w, t) => [{ world: { ...w, sleepers: without(w.sleepers, t) }, spurious: w.sleepers.includes(t), free: true }],
  signal: (w) =>
    (w.sleepers.length > 0 ? w.sleepers : [-1]).map((t) => ({ world: { ...w, sleepers: without(w.sleepers, t) } })),
  broadcast: (w) => [{ world: { ...w, sleepers: [] } }],
  acquire: (w) => (w.permits > 0 ? [{ world: { ...w, permits: w.permits - 1 } }] : []),
  release: (w) => [{ world: { ...w, permits: w.permits + 1 } }],
  alloc: (w) => [{ world: { ...w, free: w.free.slice(1) }, result: w.free[0] ?? 0 }],
  free: (w, _, node) =>
    node < 1 || node > w.nodes || w.free.includes(node) ? MISUSE : [{ world: { ...w, free: [node, ...w.free] } }],
};

/** Whether an action touches a word, and whether it would write it. */
function accessOf(w, t, { name, args }) {
  if (name in BYTE_ACTIONS) return byteAccess(w, name, args);
  const [at, old] = args;
  if (["load", "loadLinked", "spin", "wait"].includes(name)) return { at, writes: false };
  if (name === "compareExchange") return { at, writes: w.words[at] === old };
  if (name === "storeConditional") return { at, writes: w.links[t] === at };
  return ["store", "update"].includes(name) ? { at, writes: true } : undefined;
}

/** Two accesses to the buffer race unless both are atomic and on the very same bytes. */
function races(one, other, isPlain) {
  if (!one || !other || !(one.writes || other.writes)) return false;
  if (!one.bytes || !other.bytes) return isPlain && one.at === other.at;
  return one.bytes.some((byte) => other.bytes.includes(byte)) && (isPlain || `${one.bytes}` !== `${other.bytes}`);
}

/** Runs a thread from its start on the results so far, and gives its next action or how it ended. */
function threadAfter(module, thread, calls, results) {
  let [used, paused] = [0, undefined];
  const act = (name, args = [], plain = false) => {
    if (!paused && used < results.length) return results[used++];
    paused ??= { name, args, plain };
    throw PAUSE;
  };
  const acting = (...names) => {
    class Primitive {}
    for (const name of names) Primitive.prototype[name] = (...args) => act(name, args);
    return Primitive;
  };
  const onWord =
    (name) =>
    (_, ...args) =>
      act(name, args);
  const sync = {
    sharedInts: () =>
      new Proxy(
        {},
        {
          get: (_, at) => act("load", [Number(at)], true),
          set: (_, at, value) => [act("store", [Number(at), value], true)],
        },
      ),
    threadId: () => thread,
    loadLinked: onWord("loadLinked"),
    storeConditional: onWord("storeConditional"),
    Mutex: acting("lock", "tryLock", "unlock"),
    Semaphore: acting("acquire", "release"),
    NodePool: acting("alloc", "free"),
    Condition: class extends acting("signal", "broadcast") {
      wait() {
        for (const name of ["sleep", "stir", "lock"]) act(name);
      }
    },
  };
  const atomics = {
    ...Object.fromEntries(["load", "store", "compareExchange", "notify", "spin"].map((name) => [name, onWord(name)])),
    ...Object.fromEntries(
      Object.keys(UPDATES).map((name) => [name, (_, at, value) => act("update", [at, name, value])]),
    ),
    wait: (_, at, value, timeout) =>
      act("wait", [at, value]) ? act("wake", [at, timeout !== undefined]) : "not-equal",
  };
  const [exports, returned] = [{}, []];
  try {
    const { globals, withBytes } = bytesIn(act);
    module(exports, () => sync, withBytes(atomics), { floor: Math.floor, random: () => act("random") }, globals);
    const object = new exports.default();
    for (const { method, args } of calls) returned.push(JSON.stringify(object[method](...args)));
  } catch {
    if (!paused) return { threw: true };
  }
  return {
    action: paused,
    returned,
    stage: calls[returned.length]?.stage ?? Number.POSITIVE_INFINITY,
    next: new Map(),
    results,
  };
}

/** Gives nothing if there are more than `limit` prefixes of schedules. */
export function naiveSearch(source, threads, limit, { nodes = 2, words = 2 } = {}) {
  const { outputText } = ts.transpileModule(source, { compilerOptions: { module: "commonjs", target: "es2022" } });
  const module = new Function("exports", "require", "Atomics", "Math", "globals", `with (globals) { ${outputText} }`);
  const found = {
    faults: new Set(),
    shortestFault: Number.POSITIVE_INFINITY,
    outcomes: new Set(),
    race: false,
    stuck: false,
    waits: false,
    spins: false,
  };
  let visited = 0;

  function visit(world, places, length) {
    if (++visited > limit) return;
    const stage = Math.min(...places.map((place) => place.stage));
    const active = [...places.keys()].filter((t) => places[t].action && places[t].stage === stage);
    if (active.length === 0) found.outcomes.add(JSON.stringify(places.map(({ returned }) => returned)));
    let anyMoves = active.length === 0;
    for (const t of active) {
      const { action, next, results } = places[t];
      const own = accessOf(world, t, action);
      for (const other of without(active, t)) {
        const theirs = accessOf(world, other, places[other].action);
        found.race ||= races(own, theirs, action.plain);
      }
      const moves = ACTIONS[action.name](world, t, ...action.args);
      if (moves.some(({ spurious }) => !spurious)) anyMoves = true;
      else found.waits = true;
      found.spins ||= action.name === "spin" && moves.length === 0;
      for (const { world: after, result, misuse, free } of moves) {
        if (!misuse && !next.has(result)) next.set(result, threadAfter(module, t, threads[t], [...results, result]));
        if (misuse || next.get(result).threw) {
          found.faults.add(misuse ? "misuse" : "exception");
          found.shortestFault = Math.min(found.shortestFault, length + 1);
        } else visit(after, places.with(t, next.get(result)), free ? length : length + 1);
      }
    }
    found.stuck ||= !anyMoves;
  }

  const start = {
    words: Array(words).fill(0),
    links: threads.map(() => -1),
    bytes: Array(16).fill(0),
    // One for each word, and then one for each four bytes of the buffer.
    queues: Array(6).fill([]),
    holder: -1,
    sleepers: [],
    permits: 1,
    nodes,
    free: Array.from({ length: nodes }, (_, index) => index + 1),
  };
  visit(
    start,
    threads.map((calls, t) => threadAfter(module, t, calls, [])),
    0,
  );
  return visited > limit ? undefined : found;
}
