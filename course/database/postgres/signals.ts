// Carries a site's events between its processes, by LISTEN and NOTIFY.
import { randomUUID } from "node:crypto";
import type { EventEmitter } from "node:events";
import { Client, type Pool } from "pg";
import { log } from "../../runtime/log";

/** An advisory lock that each process shares for as long as it has the site open. */
export const PRESENCE_LOCK = 0x72616365;

export class Signals {
  readonly #sender = randomUUID();
  #listener: Client | undefined;
  #closed = false;

  constructor(
    private readonly pool: Pool,
    private readonly events: EventEmitter,
  ) {}

  async listen(): Promise<void> {
    const listener = new Client(this.pool.options);
    this.#listener = listener;
    listener
      .on("notification", ({ payload = "" }) => {
        const [sender, topic = ""] = payload.split(" ");
        if (sender !== this.#sender) this.events.emit(topic);
      })
      .on("error", (error) => log.warn({ err: error }, "Live updates lost PostgreSQL, and will connect again."))
      .once("end", () => setTimeout(() => this.#closed || this.listen().catch(() => {}), 1000).unref());
    try {
      await listener.connect();
      await listener.query(`SELECT pg_advisory_lock_shared(${PRESENCE_LOCK}); LISTEN racecourse`);
    } catch (error) {
      await listener.end();
      throw error;
    }
    // Anything may have changed while nobody listened.
    for (const topic of this.events.eventNames()) if (topic !== "error") this.events.emit(topic);
  }

  send(topic: string): void {
    // It fails when the database is away, and then every listener is too.
    this.pool.query("SELECT pg_notify('racecourse', $1)", [`${this.#sender} ${topic}`]).catch(() => {});
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#listener?.end();
  }
}
