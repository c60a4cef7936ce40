// The naive search's model of `sync` and `Atomics`. A world is the whole shared state, and is never changed in place.
import { BYTE_ACTIONS, byteAccess, UPDATES } from "./naive-bytes";

/** A program has one array of words, one buffer, and at most one of each class of `sync`. */
export const firstWorld = (threads, { nodes = 2, words = 2 }) => ({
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
});

const written = (w, at, value) => ({
  ...w,
  words: w.words.with(at, value | 0),
  links: w.links.map((link) => (link === at ? -1 : link)),
});
const without = (list, item) => list.filter((other) => other !== item);
const MISUSE = [{ misuse: true }];

/** For each action: every `{ world, result }` that can follow, and none while it is blocked. */
export const ACTIONS = {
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
  // The explorer fuses this with taking the mutex back, so it does not count as a step.
  stir: (w, t) => [{ world: { ...w, sleepers: without(w.sleepers, t) }, spurious: w.sleepers.includes(t), free: true }],
  relock: (w, t) => ACTIONS.lock(w, t),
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
export function accessOf(w, t, { name, args }) {
  if (name in BYTE_ACTIONS) return byteAccess(w, name, args);
  const [at, old] = args;
  if (["load", "loadLinked", "spin", "wait"].includes(name)) return { at, writes: false };
  if (name === "compareExchange") return { at, writes: w.words[at] === old };
  if (name === "storeConditional") return { at, writes: w.links[t] === at };
  return ["store", "update"].includes(name) ? { at, writes: true } : undefined;
}

/** Two accesses to the buffer race unless both are atomic and on the very same bytes. */
export function races(one, other, isPlain) {
  if (!one || !other || !(one.writes || other.writes)) return false;
  if (!one.bytes || !other.bytes) return isPlain && one.at === other.at;
  return one.bytes.some((byte) => other.bytes.includes(byte)) && (isPlain || `${one.bytes}` !== `${other.bytes}`);
}

const CLASSES = {
  Mutex: ["lock", "tryLock", "unlock"],
  Condition: ["sleep", "stir", "relock", "signal", "broadcast"],
  Semaphore: ["acquire", "release"],
  NodePool: ["alloc", "free"],
};
const classOf = (name) => Object.keys(CLASSES).find((one) => CLASSES[one].includes(name));

/** The name under which a problem allows the action. Plain accesses and `Math.random` need none. */
export function primitiveOf({ name, args, plain }) {
  if (plain || name === "random") return undefined;
  if (name === "loadLinked" || name === "storeConditional") return name;
  const spelt = { update: args[1], atomic: args[2], waitOnBytes: "wait", wake: "wait" };
  return classOf(name) ?? `Atomics.${spelt[name] ?? name}`;
}

/** What the action counts as under the rule `frugal`, if anything. */
export function costOf(action) {
  if (["lock", "tryLock"].includes(action.name)) return "lock";
  if (["wait", "waitOnBytes", "sleep", "acquire"].includes(action.name)) return "wait";
  const updates = [...Object.keys(UPDATES), "compareExchange"].map((name) => `Atomics.${name}`);
  const isUpdate = updates.includes(primitiveOf(action)) || ["storeConditional", "release"].includes(action.name);
  return isUpdate ? "read-modify-write" : undefined;
}

/** Names the words, bytes and primitives that the action touches. */
export function touchedBy(w, t, action) {
  const { name, args } = action;
  if (name === "random") return [];
  if (name === "sleep" || name === "relock") return ["Condition", "Mutex"];
  if (classOf(name)) return [classOf(name)];
  if (name in BYTE_ACTIONS) return accessOf(w, t, action).bytes.map((byte) => `byte ${byte}`);
  const isQueueOfBytes = (name === "wake" || name === "notify") && args[0] >= 2;
  return isQueueOfBytes ? [0, 1, 2, 3].map((byte) => `byte ${4 * (args[0] - 2) + byte}`) : [`word ${args[0]}`];
}
