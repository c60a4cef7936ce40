import type { Sandboxes } from "../../graders/services/sandboxes";
import { Refusal } from "../refusal";
import { ProcessWide } from "./process-wide";

const current = new ProcessWide<Sandboxes>("sandboxes");

export const setSandboxes = (running: Sandboxes): void => current.set(running);

/** The sandboxes in which this process runs students' and authors' code. They exist only while it serves the site. */
export function sandboxes(): Sandboxes {
  const running = current.find();
  if (!running) throw new Refusal("The graders are not running yet. Try again in a moment.", 503);
  return running;
}
