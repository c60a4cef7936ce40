// A realm is the sandbox's first layer: a `vm` context that holds no object of the program around it, and cannot make
// code from text.

import { join } from "node:path";
import { type Context, constants, createContext, Script } from "node:vm";
import { compileBundle } from "./code-cache";

/** Instrumented code: each is the text of a `ProgramFactory`. */
export interface ProgramText {
  submission: string;
  driver?: string;
}

export interface Realm<Api> {
  /**
   * The exports of the realm's script. They must be given only primitives, and objects that were made inside the realm.
   */
  api: Api;
  context: Context;
  evaluate<T>(code: string, filename?: string): T;
}

type Name = "explorer" | "stress" | "problem";

const prepared = new Map<Name, Realm<unknown>>();

/** Opens a realm while there is nothing else to do, for the next `openRealm` to hand out. */
export function prepareRealm(name: Name): void {
  prepared.set(name, openRealm(name));
}

export function openRealm<Api>(name: Name): Realm<Api> {
  const ready = prepared.get(name);
  if (prepared.delete(name)) return ready as Realm<Api>;
  // Without this constant, every use of a global name would call out to an object of this program, which is slow.
  const context = createContext(constants.DONT_CONTEXTIFY, { codeGeneration: { strings: false, wasm: false } });
  const evaluate = <T>(code: string, filename?: string): T => new Script(code, { filename }).runInContext(context);
  return { api: compileBundle(join(__dirname, `${name}.realm.js`)).runInContext(context), context, evaluate };
}
