import { ScenarioError } from "../../graders/problem/scenario";
import type { User } from "../access";
import { Refusal } from "../refusal";

const [EACH, ALL] = [3, 12];
const running = new Map<string, number>();

/** The debugger's sandboxes are outside the queue, so they have limits of their own. */
export async function inTurn<T>(user: User, work: () => Promise<T>): Promise<T> {
  const own = running.get(user.id) ?? 0;
  if (own >= EACH || [...running.values()].reduce((sum, count) => sum + count, 0) >= ALL) {
    throw new Refusal("The debugger is busy. Try again in a moment.", 429);
  }
  running.set(user.id, own + 1);
  try {
    return await work();
  } catch (error) {
    throw error instanceof ScenarioError ? new Refusal(error.message) : error;
  } finally {
    const left = (running.get(user.id) as number) - 1;
    if (left > 0) running.set(user.id, left);
    else running.delete(user.id);
  }
}
