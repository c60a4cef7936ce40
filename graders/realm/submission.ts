// Constructs a submission's object and calls its methods, inside the realm. The explorer and real threads both use it.
import type { FindingKind } from "../report/report";
import { current, type Machine } from "../sync/machine";
import { driverModule, syncModule } from "../sync/module";
import { globals } from "./globals";
import type { Probes } from "./probes";
import { show } from "./show";

/** An instrumented module. Given the probes and the globals, it returns a function that evaluates the module. */
export type ProgramFactory = (
  probes: Probes,
  globals: object,
) => (exports: { default?: unknown }, require: (name: string) => unknown) => Instance["moduleVariables"];

export interface Program {
  submission: ProgramFactory;
  driver: ProgramFactory | undefined;
}

/** Why a thread's run ended early. */
export interface Fault {
  kind: FindingKind;
  message: string;
  /** The line of the submission, or 0 if the fault happened outside the student's code. */
  line: number;
  /** Whether the run was abandoned as too costly, which is no evidence against the submission. */
  inconclusive?: boolean;
}

export interface Instance {
  /** The student's object. */
  subject: object;
  /** The object that operations are called on: the driver's if there is a driver, and otherwise the student's. */
  object: object;
  moduleVariables: (() => unknown)[];
}

/** This is thrown through the student's code to end a run. If that code catches it, a later probe throws it again. */
export const HALT = Object.freeze(Object.create(null));

function require(name: string): unknown {
  if (name !== "sync") throw new TypeError(`There is no module "${name}".`);
  return syncModule;
}
Object.freeze(require);

const functionText = Function.prototype.toString;

/** Returns the default export, or the only exported class if there is none. `compile/exports.ts` has the same rule. */
function submittedClass(exports: { default?: unknown }): unknown {
  if ("default" in exports) return exports.default;
  const isClass = (value: unknown): boolean => typeof value === "function" && /^class\b/.test(functionText.call(value));
  const classes = new Set(Object.values(exports).filter(isClass));
  return classes.size === 1 ? [...classes][0] : undefined;
}

/** Evaluates the module afresh and constructs its class, as every thread does. */
export function construct({ submission, driver }: Program, machine: Machine & Probes, size: number): Instance {
  current.machine = machine;
  current.allocations = 0;
  const exports: { default?: unknown } = {};
  const moduleVariables = submission(machine, globals)(exports, require);
  const submitted = submittedClass(exports);
  if (typeof submitted !== "function") {
    machine.fail("compile-error", 'The file does not export a class. Write "export default" before your class.');
  }
  const subject: object = Reflect.construct(submitted as () => void, [size]);
  if (!driver) return { subject, object: subject, moduleVariables };
  const wrapper: { default?: unknown } = {};
  driver(machine, globals)(wrapper, require);
  const object = Reflect.apply(wrapper.default as () => object, undefined, [subject, driverModule, size]);
  return { subject, object, moduleVariables };
}

export function invoke({ object }: Instance, method: string, args: readonly number[]): unknown {
  const operation: unknown = Reflect.get(object, method);
  if (typeof operation !== "function")
    current.machine.fail(
      "compile-error",
      `The class has no method ${method}(). Add it, with the name that the statement gives.`,
    );
  return Reflect.apply(operation as () => void, object, args);
}

export function faultFrom(thrown: unknown, line: number): Fault {
  let text = "something that cannot be shown";
  try {
    text = (thrown instanceof Error ? `${thrown.name}: ${thrown.message}` : show(thrown)).slice(0, 300);
  } catch {
    // Showing it ran more of the student's code, which threw again.
  }
  if (/^RangeError: (Array buffer allocation failed|Invalid string length)/.test(text)) {
    return { kind: "resource-limit", message: `Line ${line} asked for more memory than there is.`, line };
  }
  return {
    kind: "exception",
    message: `${line ? `Line ${line}` : "Calling the class"} threw ${text.replace(/\.?$/, ".")}`,
    line,
  };
}

/** The most loop iterations and calls that a thread may make between two steps on shared memory. */
export const LOCAL_WORK_LIMIT = 10_000_000;

export function endlessLoop(line: number): string {
  return `The code at line ${line} repeated ten million times without touching shared memory, so no other thread can end it.`;
}
