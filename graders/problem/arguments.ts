// What kind of value each argument of an operation is, as the problem's usage declares it.
import type { Argument } from "../authoring/usage";
import type { Definition } from "./definition";

/** An argument that the usage does not describe is an item. */
export function argumentsOf({ usage, operations }: Definition, method: string): Argument[] {
  return usage?.calls[method]?.args ?? Array.from({ length: operations[method]?.arity ?? 0 }, () => ({ is: "item" }));
}

/** Whether the method has an argument of any of these kinds. */
export function takesArgument(definition: Definition, method: string, ...kinds: Argument["is"][]): boolean {
  return argumentsOf(definition, method).some(({ is }) => kinds.includes(is));
}
