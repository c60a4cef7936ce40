// The problems on which reduced searches are compared with the naive one. The naive search is given the functions below
// as they are, and the explorer loads their source text, as it would an author's.
import { problemWith } from "../../grading";
import { GUARDED_WORDS } from "./guarded-programs";
import { NODES, WORDS } from "./linked-programs";

function sourceOf(value) {
  if (typeof value === "function") return String(value);
  if (Array.isArray(value)) return `[${value.map(sourceOf)}]`;
  if (typeof value !== "object") return JSON.stringify(value);
  return `{ ${Object.entries(value).map(([key, field]) => `${key}: ${sourceOf(field)}`)} }`;
}

/** `rules` has a name for each rule. `setting` is the naive search's, and `more` goes into the definition. */
function judged(specification, rules, setting, more = {}) {
  const scenarios = [{ size: 1, text: Object.keys(specification.operations)[0] }];
  const checks = [{ id: "all", title: "All", points: 1, scenarios, properties: Object.values(rules) }];
  return { problem: problemWith(`...${sourceOf({ specification, checks, ...more })}`), rules, setting };
}

const when = (predicate) => ({ premise: "it holds", when: predicate });

/** Every kind of rule, with `correct` first. */
const rulesAbout = (one, other) => ({
  ...Object.fromEntries(["correct", "race-free", "lock-free", "never-busy", "leak-free"].map((is) => [is, { is }])),
  independent: { is: "independent", methods: [one], despite: [other] },
  "independent of its like": { is: "independent", methods: [other], despite: [other] },
  "independent of a last step": { is: "independent", methods: [one], lastSteps: 1 },
  apart: { is: "apart", methods: [one] },
  frugal: { is: "frugal", methods: [other], forbid: ["read-modify-write"] },
  "frugal with locks": { is: "frugal", methods: [one], forbid: ["lock"] },
  "frugal with waits": { is: "frugal", methods: [one], forbid: ["wait"] },
  fair: { is: "fair", methods: [one], by: [other], limit: 0 },
});

const [withValue, withNone] = [{ apply: (state, _) => [{ state }] }, { apply: (state) => [{ state }] }];
const anyResults = { initial: () => 0, operations: { f: withValue, g: withValue, look: withNone } };

/** The threads that may call `g` in a search of every mix. */
export const CALLERS_OF_G = [0, 1];

const usage = { sizes: [1, 1], calls: { g: { by: CALLERS_OF_G } } };

export const anything = judged(anyResults, rulesAbout("f", "g"), {}, { usage });

const GUARDED_RULES = {
  ...rulesAbout("f", "g"),
  "independent of two last steps": { is: "independent", methods: ["f"], lastSteps: 2 },
  "independent for one item": { is: "independent", methods: ["f", "g"], ...when(({ call }) => call.args[0] === 8) },
  "independent of last steps, with a premise": {
    is: "independent",
    methods: ["f"],
    lastSteps: 3,
    ...when(({ others }) => others.length === 1),
  },
  "apart at first": {
    is: "apart",
    methods: ["f", "g"],
    ...when(({ call, others }) => call.nth === 1 && others.length > 0),
  },
  "frugal when alone": {
    is: "frugal",
    methods: ["f", "g"],
    forbid: ["read-modify-write"],
    ...when(({ others }) => others.length === 0),
  },
  "fair despite one method": { is: "fair", methods: ["f"], by: ["f", "g"], limit: 0, despite: ["g"] },
};
const guardedBy = (rules) =>
  judged(
    anyResults,
    rules,
    { words: GUARDED_WORDS, banned: ["Semaphore"] },
    { usage, allowed: ["Atomics", "Mutex", "NodePool"] },
  );

export const guarded = guardedBy({
  ...GUARDED_RULES,
  "independent at their key": { is: "independent", methods: ["f"], atTheirKey: true },
});
/** `atTheirKey` applies only in listed scenarios. */
export const guardedInMixes = guardedBy(GUARDED_RULES);

const pool = { nodes: NODES, words: WORDS };

/** A stack whose results are not checked, so that a search goes on past a wrong one. */
export const anyStack = judged(
  { initial: () => 0, operations: { push: withValue, pop: withNone } },
  rulesAbout("pop", "push"),
  pool,
);

const STACK = {
  initial: () => [],
  items: (items) => items.length,
  operations: {
    push: { apply: (items, value) => [{ state: [value, ...items] }] },
    pop: { apply: (items) => [{ state: items.slice(1), result: items[0] }] },
  },
};
const popping = { is: "independent", methods: ["pop"] };
const isCrowded = when(({ state, others }) => state.length > 1 && others.length > 0);

export const stack = judged(
  STACK,
  {
    ...rulesAbout("pop", "push"),
    "independent when crowded": { ...popping, ...isCrowded },
    "frugal when crowded": { is: "frugal", methods: ["pop"], forbid: ["lock"], ...isCrowded },
    // These two tell threads apart.
    "independent on one thread": { ...popping, ...when(({ call, others }) => call.thread === 2 && others.length > 0) },
    "independent after a pop": { ...popping, ...when(({ others }) => others.length > 1 && others[0].method === "pop") },
  },
  { ...pool, specification: STACK },
);

const LOCK = {
  initial: () => false,
  operations: {
    lock: { apply: (isHeld) => (isHeld ? [] : [{ state: true }]) },
    unlock: { ends: "lock", apply: () => [{ state: false }] },
  },
};
const fairLock = { is: "fair", methods: ["lock"], by: ["lock"] };

/** Here the specification makes calls wait, which excuses them under `correct`, `lock-free` and `independent`. */
export const lock = judged(
  LOCK,
  {
    ...rulesAbout("lock", "unlock"),
    "fair to a waiter": { ...fairLock, limit: 0 },
    "fair up to one": { ...fairLock, limit: 1 },
    "fair with no call paused": { ...fairLock, limit: 0, despite: [] },
    "fair in company": { ...fairLock, limit: 0, ...when(({ others }) => others.length > 0) },
  },
  { specification: LOCK },
);
