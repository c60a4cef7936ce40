// Gives a verdict on each public history with the stress tester's checker. The data is Porcupine's, and its Jepsen logs
// come from ahorn/linearizability-checker.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { isLinearizable } from "../../graders/linearizability/history";

const folder = process.argv[2] ?? "../shared/histories";

const register = {
  initial: "nil",
  apply(state, { method, args: [a, b] }) {
    if (method === "read") return [{ state, result: state }];
    if (method === "write") return [{ state: a }];
    return [state === a ? { state: b, result: "ok" } : { state, result: "fail" }];
  },
};

const text = {
  initial: "",
  apply(state, { method, args: [value] }) {
    if (method === "get") return [{ state, result: state }];
    return [{ state: method === "put" ? value : state + value }];
  },
};

function jepsenEvent(line) {
  const [, thread, type, method, value] = line.match(/ - (\d+)\s+:(\w+)\s+:(\w+)\s+(.*)/);
  const result = method === "cas" ? type : type === "ok" ? value : undefined;
  return { thread, type, key: "", call: { method, args: value.match(/\w+/g) }, result };
}

function keyValueEvent(line) {
  const [, thread, type, method, key, value] = line.match(
    /:process (\d+), :type :(\w+), :f :(\w+), :key "(.*?)", :value (?:nil|"(.*)")/,
  );
  return { thread, type, key, call: { method, args: [value] }, result: value };
}

/** One history for each key. */
function historiesOf(events) {
  const histories = new Map();
  const running = new Map();
  events.forEach(({ thread, type, key, call, result }, tick) => {
    if (type === "invoke") {
      running.set(thread, { thread, call, start: tick, end: Number.POSITIVE_INFINITY });
      histories.set(key, [...(histories.get(key) ?? []), running.get(thread)]);
    } else if (type !== "info") Object.assign(running.get(thread), { end: tick, result });
  });
  return [...histories.values()];
}

/** One key that fails settles it, so no key gets a large budget before all have had a small one. */
function verdictOn(model, histories, budget = 1000) {
  const open = [];
  for (const history of histories) {
    const verdict = isLinearizable(model, history, budget);
    if (verdict === false) return false;
    if (verdict === undefined) open.push(history);
  }
  return open.length === 0 || verdictOn(model, open, 8 * budget);
}

const expected = Object.entries(JSON.parse(readFileSync(join(folder, "expected.json"), "utf8")));
const start = performance.now();
const wrong = expected.filter(([name, verdict]) => {
  const [model, event] = name.startsWith("kv/") ? [text, keyValueEvent] : [register, jepsenEvent];
  const lines = readFileSync(join(folder, name), "utf8").split("\n").filter(Boolean);
  return verdictOn(model, historiesOf(lines.map(event))) !== verdict;
});
const seconds = ((performance.now() - start) / 1000).toFixed(1);
for (const [name] of wrong) console.error(`${name} got the wrong verdict.`);
console.log(`${expected.length - wrong.length} of ${expected.length} histories got their verdict, in ${seconds} s.`);
process.exitCode = wrong.length > 0 ? 1 : 0;
