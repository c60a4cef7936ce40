// The first layer: a `vm` context that holds nothing of the host's and cannot make code from text.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Context, createContext, Script } from "node:vm";

/** Instrumented code: each is the text of a `ProgramFactory`. */
export interface ProgramText {
  submission: string;
  driver?: string;
}

export interface Realm<Api> {
  /** Takes and gives only primitives, and things made inside the realm. */
  api: Api;
  context: Context;
  evaluate<T>(code: string): T;
}

export function openRealm<Api>(name: "explorer" | "stress" | "problem"): Realm<Api> {
  const context = createContext(Object.create(null), { codeGeneration: { strings: false, wasm: false } });
  const evaluate = <T>(code: string): T => new Script(code).runInContext(context);
  return { api: evaluate(readFileSync(join(__dirname, `${name}.realm.js`), "utf8")), context, evaluate };
}
