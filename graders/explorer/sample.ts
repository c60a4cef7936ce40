// Seeded random schedules, for a scenario whose search ran out of budget.
import { seededRandom } from "../sync/random";
import { confirmStuck } from "./properties/termination";
import { PATIENCE } from "./protocol";
import { type Event, Walk } from "./walk";
import type { Witness } from "./witness";
import type { World } from "./world";

const SCHEDULES = 8;
const WORK = 100_000;

const TURNS_WITHOUT_PROGRESS = 60;

export function sampleSchedules(world: World): { schedules: number; witness?: Witness } {
  const lastWork = world.automaton.work + WORK;
  let schedules = 0;
  while (schedules < SCHEDULES && world.automaton.work < lastWork) {
    const random = seededRandom(++schedules);
    const walk = new Walk(world);
    let event: Event = "returned";
    while (
      event === "returned" &&
      walk.threads.some((thread) => walk.call(thread)) &&
      world.automaton.work < lastWork
    ) {
      event = walk.takeTurns(random, TURNS_WITHOUT_PROGRESS);
    }
    const witness =
      event === "stepped" ? confirmStuck(walk, PATIENCE) : walk.failure && { walk, finding: walk.failure };
    if (witness) return { schedules, witness };
  }
  return { schedules };
}
