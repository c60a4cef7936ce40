// Seeded random schedules, for a scenario whose search ran out of budget.

import { seededRandom } from "../../sync/random";
import { SPIN_LIMIT } from "../automata/protocol";
import { Execution, type TurnResult } from "../execution/execution";
import { takeRandomTurns } from "../execution/random-turns";
import type { System } from "../execution/system";
import { confirmFailure } from "../properties/failures";
import { confirmStuck } from "../properties/termination";
import type { Witness } from "../properties/witness";

const SCHEDULES = 8;
const WORK = 100_000;

const TURNS_WITHOUT_PROGRESS = 60;

export function sampleSchedules(system: System): { schedules: number; witness?: Witness } {
  const lastWork = system.automaton.work + WORK;
  let schedules = 0;
  while (schedules < SCHEDULES && system.automaton.work < lastWork) {
    const random = seededRandom(++schedules);
    const execution = new Execution(system);
    let event: TurnResult = "returned";
    while (
      event === "returned" &&
      execution.threads.some((thread) => execution.call(thread)) &&
      system.automaton.work < lastWork
    ) {
      event = takeRandomTurns(execution, random, TURNS_WITHOUT_PROGRESS);
    }
    const witness = event === "stepped" ? confirmStuck(execution, SPIN_LIMIT) : confirmFailure(execution);
    if (witness) return { schedules, witness };
  }
  return { schedules };
}
