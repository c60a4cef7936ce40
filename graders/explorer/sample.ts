// Seeded random schedules, for a scenario whose search ran out of budget.
import { seededRandom } from "../sync/random";
import type { Witness } from "./evidence";
import { confirmStuck } from "./progress";
import { Walk } from "./walk";
import type { World } from "./world";

export const SCHEDULES = 8;

/** Mostly short turns, which find races, and a few long enough to outlast a back-off. */
const TURNS = [1, 1, 1, 2, 2, 3, 3, 4, 5, 6, 8, 12, 20, 40, 300];
const TURNS_WITHOUT_PROGRESS = 60;

export function sampleSchedules(world: World): Witness | undefined {
  for (let seed = 1; seed <= SCHEDULES; seed++) {
    const random = seededRandom(seed);
    const walk = new Walk(world);
    for (let idle = 0; ; idle++) {
      const threads = walk.threads.filter((thread) => walk.call(thread));
      if (threads.length === 0) break;
      if (idle === TURNS_WITHOUT_PROGRESS) {
        const witness = confirmStuck(walk);
        if (witness) return witness;
        break;
      }
      const event = walk.alone(threads[random(threads.length)] as number, TURNS[random(TURNS.length)] as number);
      if (walk.failure) return { walk, finding: walk.failure };
      if (event === "returned") idle = 0;
    }
  }
  return undefined;
}
