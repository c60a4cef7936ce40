import type { FindingKind } from "../report/report";
import { current, type Machine } from "../sync/machine";
import { driverModule, syncModule } from "../sync/module";
import { globals } from "./globals";
import type { Probes } from "./probes";
import { show } from "./show";

export type ProgramFactory = (
  probes: Probes,
  globals: object,
) => (exports: { default?: unknown }, require: (name: string) => unknown) => Instance["moduleVariables"];

export interface Program {
  submission: ProgramFactory;
  driver: ProgramFactory | undefined;
}

export interface Fault {
  kind: FindingKind;
  message: string;
  /** 0 outside the student's code. */
  line: number;
  /** The run was given up as too costly, and that says nothing against the code. */
  inconclusive?: boolean;
}

export interface Instance {
  /** The student's object. */
  subject: object;
  /** What operations are called on: the driver's object, or else the student's. */
  object: object;
  moduleVariables: (() => unknown)[];
}

/** Thrown through the student's code to end a run. A flag makes every probe throw it again. */
export const HALT = Object.freeze(Object.create(null));

function require(name: string): unknown {
  if (name !== "sync") throw new TypeError(`There is no module "${name}".`);
  return syncModule;
}
Object.freeze(require);

const functionText = Function.prototype.toString;

/** The default export, or where there is none the only exported class. `compile/exports.ts` has the same rule. */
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

/** Loop iterations and calls that a thread may make between two shared steps. */
export const LOCAL_WORK_LIMIT = 10_000_000;

export function endlessLoop(line: number): string {
  return `The code at line ${line} repeated ten million times without touching shared memory, so no other thread can end it.`;
}
