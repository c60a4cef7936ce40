// A submission together with its problem's driver, ready to run.
import type { Programs } from "../compile/compiler";
import { instrumentDriver } from "../compile/instrument";
import { Automaton } from "../explorer/automata/automaton";
import { LoadedSubmission } from "../explorer/execution/system";
import type { Definition } from "../problem/definition";
import type { ProgramText } from "../sandbox/realm";

export function withDriver({ driver }: Definition, programs: Programs, variant: "stateful" | "lean"): ProgramText {
  return { submission: programs[variant], driver: driver && instrumentDriver(driver, variant === "stateful") };
}

export function loadSubmission(definition: Definition, programs: Programs): LoadedSubmission {
  return new LoadedSubmission(
    definition,
    new Automaton(withDriver(definition, programs, "stateful"), definition.allowed),
  );
}
