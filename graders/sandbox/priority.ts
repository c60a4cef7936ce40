// Lowers the priority of gradings, so that a site's pages stay quick. Gradings still get all the processor time that
// pages leave.
import { existsSync } from "node:fs";
import { writeFile } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";

const NICE = "/usr/bin/nice";

export function withNiceness(niceness: number, command: string[]): string[] {
  return niceness > 0 && existsSync(NICE) ? [NICE, "-n", String(niceness), ...command] : command;
}

/**
 * Outside a control group, Linux shares the processors between sessions first, whatever their processes' niceness. Each
 * sandbox is a session, so its session is lowered too. Linux allows only ten such changes a second, hence the retries.
 */
export async function lowerSession(pid: number, niceness: number, isAlive: () => boolean): Promise<void> {
  while (niceness > 0 && isAlive()) {
    try {
      return await writeFile(`/proc/${pid}/autogroup`, String(niceness), { flag: "r+" });
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code !== "EAGAIN") return;
      await sleep(100, undefined, { ref: false });
    }
  }
}
