// How the naive search runs one thread of the uninstrumented program. A thread's place is the list of everything that
// its steps have returned, so two places are never merged.
//
// A loop that can go on for ever would have endlessly many places. A program therefore writes one as
// `Atomics.repeat(again)`, and promises that an iteration changes nothing private. When `again()` is true, the thread
// is put back at the place where the iteration began.
import ts from "typescript";
import { bytesIn, UPDATES } from "./naive-bytes";

const PAUSE = {};

function moduleOf(source) {
  const { outputText } = ts.transpileModule(source, { compilerOptions: { module: "commonjs", target: "es2022" } });
  return new Function("exports", "require", "Atomics", "Math", "globals", `with (globals) { ${outputText} }`);
}

/** Runs a thread from its start on the results so far, and gives its next action or how it ended. */
function run(module, thread, calls, results) {
  let [used, paused, backTo] = [0, undefined, undefined];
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
        for (const name of ["sleep", "stir", "relock"]) act(name);
      }
    },
  };
  const repeat = (again) => {
    const start = used;
    if (!again()) return;
    [paused, backTo] = [{}, start];
    throw PAUSE;
  };
  const atomics = {
    repeat,
    spin: (_, at) => repeat(() => act("load", [at]) === 0),
    ...Object.fromEntries(["load", "store", "compareExchange", "notify"].map((name) => [name, onWord(name)])),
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
  return backTo === undefined ? { action: paused, returned } : { backTo };
}

/**
 * A thread before its first step. A place has the thread's next `action` and what its calls have `returned`, or else
 * says that it `threw`. `after(result)` gives the next place.
 */
function firstPlace(module, thread, calls) {
  let count = 0;
  function placeAt(results, earlier) {
    const { backTo, ...reached } = run(module, thread, calls, results);
    if (backTo !== undefined) return earlier[backTo];
    const next = new Map();
    const place = {
      ...reached,
      id: count++,
      after(result) {
        if (!next.has(result)) next.set(result, placeAt([...results, result], [...earlier, place]));
        return next.get(result);
      },
    };
    return place;
  }
  return placeAt([], []);
}

/** Gives a function from a thread's number and calls to its first place. Several searches may share it. */
export function naiveProgram(source) {
  const [module, known] = [moduleOf(source), new Map()];
  return (thread, calls) => {
    const key = JSON.stringify([thread, calls]);
    if (!known.has(key)) known.set(key, firstPlace(module, thread, calls));
    return known.get(key);
  };
}
