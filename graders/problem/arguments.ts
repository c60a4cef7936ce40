// What kind of value each argument of an operation is, as the problem's usage declares it.
import type { Argument } from "../authoring/usage";
import type { Definition } from "./definition";

export function argumentsOf({ methods }: Definition, method: string): Argument[] {
  return methods.get(method)?.args ?? [];
}

/** Whether the method has an argument of any of these kinds. */
export function takesArgument(definition: Definition, method: string, ...kinds: Argument["is"][]): boolean {
  return argumentsOf(definition, method).some(({ is }) => kinds.includes(is));
}

/** The methods that take two indices or more, as a transfer does. */
export function linkingMethods(definition: Definition): string[] {
  return Object.keys(definition.operations).filter(
    (method) => argumentsOf(definition, method).filter(({ is }) => is === "index").length > 1,
  );
}
