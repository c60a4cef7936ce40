// Carries a site's events between its processes, by LISTEN and NOTIFY.
import { randomUUID } from "node:crypto";
import type { EventEmitter } from "node:events";
import { Client, type Pool } from "pg";
import { log } from "../../runtime/log";

/**
 * Each process holds this advisory lock, shared, while it has the site open. Taking it exclusively proves that no
 * process is running.
 */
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
    // Events may have been missed while there was no connection, so every listener is told to read again.
    for (const topic of this.events.eventNames()) if (topic !== "error") this.events.emit(topic);
  }

  send(topic: string): void {
    // A failure can be ignored. It means that the database is down, and then every listener reads again when it
    // reconnects.
    this.pool.query("SELECT pg_notify('racecourse', $1)", [`${this.#sender} ${topic}`]).catch(() => {});
  }

  async close(): Promise<void> {
    this.#closed = true;
    await this.#listener?.end();
  }
}
