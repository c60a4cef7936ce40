import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { createInterface } from "node:readline";
import type { SandboxedProgram } from "./launch";
import { NO_ENVIRONMENT, sandboxCommand } from "./launch";
import { lowerSession, withNiceness } from "./priority";
import { LimitReached, type Message } from "./protocol";

const HAS_GROUPS = process.platform !== "win32";
const MAX_OUTPUT = 16 * 2 ** 20;
/** The watchdog counts processor time. This limit catches a process that hangs without using any. */
const WALL_CLOCK_MS = 180_000;

/** A confined process that answers one request at a time. */
export class Sandbox<Request, Reply> {
  readonly #child: ChildProcessWithoutNullStreams;
  readonly #lines: AsyncIterator<string>;
  readonly #closed: Promise<void>;
  #errors = "";
  #output = 0;
  alive = true;

  constructor(program: SandboxedProgram, cpuSeconds: number, niceness = 0) {
    const [file = "", ...args] = withNiceness(niceness, sandboxCommand(program, cpuSeconds));
    this.#child = spawn(file, args, { env: NO_ENVIRONMENT, detached: HAS_GROUPS });
    if (this.#child.pid) void lowerSession(this.#child.pid, niceness, () => this.alive);
    this.#lines = createInterface({ input: this.#child.stdout })[Symbol.asyncIterator]();
    this.#closed = new Promise((resolve) => this.#child.on("close", () => resolve()));
    const note = (text: unknown): void => {
      this.#errors = (this.#errors + String(text)).slice(0, 8000);
    };
    this.#child.on("error", note).on("exit", () => this.close());
    this.#child.stdin.on("error", note);
    this.#child.stderr.on("data", note);
    this.#child.stdout.on("data", ({ length }: Buffer) => {
      this.#output += length;
      if (this.#output > MAX_OUTPUT) this.close();
    });
  }

  /** Sends a request and passes on each reply. Gives the process's peak memory, if it reports that. */
  async ask(request: Request, onReply: (reply: Reply) => void): Promise<number | undefined> {
    const timer = setTimeout(() => this.close(), WALL_CLOCK_MS);
    this.#output = 0;
    this.#child.stdin.write(`${JSON.stringify(request)}\n`);
    try {
      for (let next = await this.#lines.next(); !next.done; next = await this.#lines.next()) {
        if (next.value === "") continue;
        const line: Message<Reply> = JSON.parse(next.value);
        if ("done" in line) return line.peakBytes;
        if ("limit" in line) throw new LimitReached(line.limit);
        if ("fault" in line) throw new Error(line.fault);
        onReply(line.reply);
      }
      await this.#closed;
      // V8 takes the whole process down for some allocations that are too large.
      if (/out of memory|invalid (table |array )?(size|length)/i.test(this.#errors)) throw new LimitReached("memory");
      throw new Error(`The sandbox ended without an answer. ${this.#errors}`);
    } catch (error) {
      this.close();
      throw error;
    } finally {
      clearTimeout(timer);
    }
  }

  close(): Promise<void> {
    this.alive = false;
    // Bubblewrap that is killed while starting leaves a child behind, which waits for ever and keeps the pipes open.
    const { pid, exitCode, signalCode } = this.#child;
    if (HAS_GROUPS && pid && exitCode === null && signalCode === null) {
      try {
        process.kill(-pid, "SIGKILL");
      } catch {
        // The group has already ended.
      }
    }
    this.#child.stdin.destroy();
    this.#child.kill("SIGKILL");
    return this.#closed;
  }
}
