// The checks of the sandbox that a server or a worker makes before it accepts students' code.

import { BlockList, isIP } from "node:net";
import { log } from "../../course/runtime/log";
import { findBubblewrap } from "../../graders/sandbox/launch";
import type { Sandboxes } from "../../graders/services/sandboxes";
import { selfTest } from "../../graders/services/self-test";
import { UsageError } from "../exit";

export interface SandboxFlags {
  withoutBubblewrap?: boolean;
  nice: number;
}

const LOOPBACK = new BlockList();
LOOPBACK.addSubnet("127.0.0.0", 8);
LOOPBACK.addAddress("::1", "ipv6");

function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, "$1");
  const family = isIP(address);
  return family ? LOOPBACK.check(address, family === 4 ? "ipv4" : "ipv6") : /(^|\.)localhost$/i.test(host);
}

/**
 * Refuses to run without bubblewrap if work can arrive from another machine. `hosts` are the hosts through which work
 * reaches this process.
 */
export function requireBubblewrap({ withoutBubblewrap }: SandboxFlags, hosts: string[]): void {
  if (findBubblewrap()) return;
  const open = hosts.find((host) => !isLoopback(host));
  if (open !== undefined && !withoutBubblewrap) {
    throw new UsageError(
      `Bubblewrap is not installed or may not run here, and "${open}" is beyond loopback. Without it, code that got out of its realm could use the network. Install it, or accept that with --without-bubblewrap.`,
    );
  }
  log.warn("Bubblewrap is not available, so the sandbox has two of its three layers.");
}

export async function requireWorkingSandbox(sandboxes: Sandboxes): Promise<void> {
  const trouble = await selfTest(sandboxes);
  if (trouble) throw new Error(trouble);
}
