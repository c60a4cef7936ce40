// Seeded random schedules, for a scenario whose search ran out of budget.
import { seededRandom } from "../sync/random";
import { confirmStuck } from "./properties/termination";
import { PATIENCE } from "./protocol";
import { Walk } from "./walk";
import type { Witness } from "./witness";
import type { World } from "./world";

const SCHEDULES = 8;
const WORK = 100_000;

/** Mostly short turns, which find races, and a few long enough to outlast a back-off. */
const TURNS = [1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 40, 300];
const TURNS_WITHOUT_PROGRESS = 60;

export function sampleSchedules(world: World): { schedules: number; witness?: Witness } {
  const lastWork = world.automaton.work + WORK;
  let schedules = 0;
  while (schedules < SCHEDULES && world.automaton.work < lastWork) {
    const random = seededRandom(++schedules);
    const walk = new Walk(world);
    for (let idle = 0; world.automaton.work < lastWork; idle++) {
      const threads = walk.threads.filter((thread) => walk.call(thread));
      if (threads.length === 0) break;
      if (idle === TURNS_WITHOUT_PROGRESS) {
        const witness = confirmStuck(walk, PATIENCE);
        if (witness) return { schedules, witness };
        break;
      }
      const event = walk.alone(threads[random(threads.length)] as number, TURNS[random(TURNS.length)] as number);
      if (walk.failure) return { schedules, witness: { walk, finding: walk.failure } };
      if (event === "failed") break;
      if (event === "returned") idle = 0;
    }
  }
  return { schedules };
}
