// A submission together with its problem's driver, ready to run.
import type { Programs } from "../compile/compiler";
import { instrumentDriver } from "../compile/instrument";
import { Automaton } from "../explorer/automaton";
import { Worlds } from "../explorer/world";
import type { Definition } from "../problem/definition";
import type { ProgramText } from "../sandbox/realm";

export function withDriver({ driver }: Definition, programs: Programs, variant: keyof Programs): ProgramText {
  return { submission: programs[variant], driver: driver && instrumentDriver(driver, variant === "stateful") };
}

export function worldsOf(definition: Definition, programs: Programs): Worlds {
  return new Worlds(definition, new Automaton(withDriver(definition, programs, "stateful"), definition.allowed));
}
