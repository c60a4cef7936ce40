// Runs inside the submission's realm, and reads a thread's variables for the debugger. It replays the current call with
// probes that keep every variable that they are shown. The explorer's own probes keep only a key.

import { Cell, type Root } from "../../realm/probes";
import { show } from "../../realm/show";
import type { Instance } from "../../realm/submission";
import { isShared } from "../../sync/arrays/shared-array";
import { fieldsOf } from "./fields";
import type { Scope, Variables } from "./protocol";
import type { CallRun, ThreadRun } from "./thread-run";

interface Activation {
  caller: Activation | undefined;
  line: number;
  /** The function's own variables, and those of its inner blocks that have been live in this iteration of a loop. */
  own: Map<string, () => unknown>;
  inner: Map<string, () => unknown>;
}

const [MAX_SCOPES, MAX_VARIABLES, MAX_TEXT] = [6, 24, 80];

function shown(variables: [string, () => unknown][]): Scope["locals"] {
  return variables.slice(0, MAX_VARIABLES).flatMap(([name, read]): Scope["locals"] => {
    try {
      const value = read();
      return typeof value === "function" || isShared(value) ? [] : [[name, show(value).slice(0, MAX_TEXT)]];
    } catch {
      // It has not been declared yet.
      return [];
    }
  });
}

/** Gives probes to put in place of the run's own, and a function that reads the stack while the run is inside a step. */
function watchStack(run: ThreadRun): { probes: object; stack(): Scope[] } {
  let current: Activation | undefined;
  let [isCall, isEntry] = [false, false];
  const probes = {
    called() {
      isCall = true;
    },
    iteration(line: number) {
      run.line = line;
      current?.inner.clear();
    },
    // A `finally` block or the body of a `for`-`of` is entered with no call, and stays in its function.
    enter() {
      if (isCall || !current) current = { caller: current, line: 0, own: new Map(), inner: new Map() };
      [isEntry, isCall] = [isCall, false];
      return { wanted: true, activation: current };
    },
    at({ activation }: { activation: Activation }, _: number, line: number) {
      [current, isEntry, isCall, activation.line, run.line] = [activation, false, false, line, line];
      return true;
    },
    back<Value>(line: number, value: Value, frame?: { activation: Activation }) {
      [current, run.line] = [frame?.activation ?? current, line];
      return value;
    },
    keep(roots: Root[]) {
      for (const root of roots) {
        const read = root instanceof Cell ? root.read : root;
        const name = String(read).slice("() => ".length);
        if (read && name !== "this") (isEntry ? current?.own : current?.inner)?.set(name, read);
      }
    },
  };
  const stack = (): Scope[] => {
    const scopes: Scope[] = [];
    for (let one = current; one && scopes.length < MAX_SCOPES; one = one.caller) {
      // The problem's own code has no lines.
      if (one.line) scopes.push({ line: one.line, locals: shown([...new Map([...one.own, ...one.inner])]) });
    }
    return scopes;
  };
  return { probes, stack };
}

/** The variables of a thread between two calls, or with `callRun`, at the step where that call's inputs end. */
export function variablesOf(run: ThreadRun, callRun: CallRun | undefined): Variables {
  const fields = (): Scope["locals"] =>
    shown(fieldsOf((run.instance as Instance).subject, run).map(([name, value]) => [name, () => value]));
  let variables = { scopes: [] as Scope[], fields: fields() };
  if (!callRun) return variables;
  const { probes, stack } = watchStack(run);
  let isRead = false;
  const answer = (): undefined => {
    // Showing a value can run a getter, which may take a step itself.
    if (isRead) return;
    isRead = true;
    variables = { scopes: stack(), fields: fields() };
  };
  Object.assign(run, probes).runCall({ ...callRun, answer });
  for (const name of Object.keys(probes)) Reflect.deleteProperty(run, name);
  return variables;
}
