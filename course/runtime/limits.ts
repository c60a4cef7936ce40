import { ScenarioError } from "../../graders/scenario/scenario";
import { Refusal } from "../refusal";

const [MAX_PER_USER, MAX_SANDBOXES] = [3, 12];
const running = new Map<string, number>();
let sandboxes = 0;

/**
 * Runs `work` unless the user or the process has too much such work running. The debugger and authors' previews
 * bypass the queue, so they need these limits of their own. Puzzles run in one `shared` sandbox, which does not count
 * against the process's limit.
 */
export async function withinLimits<T>(
  userId: string,
  work: () => Promise<T>,
  sandbox: "own" | "shared" = "own",
): Promise<T> {
  const [own, cost] = [running.get(userId) ?? 0, Number(sandbox === "own")];
  if (own >= MAX_PER_USER || sandboxes + cost > MAX_SANDBOXES)
    throw new Refusal("The debugger is busy. Try again in a moment.", 429);
  running.set(userId, own + 1);
  sandboxes += cost;
  try {
    return await work();
  } catch (error) {
    throw error instanceof ScenarioError ? new Refusal(error.message) : error;
  } finally {
    sandboxes -= cost;
    const left = (running.get(userId) as number) - 1;
    if (left > 0) running.set(userId, left);
    else running.delete(userId);
  }
}
