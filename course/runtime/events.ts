// Tells listeners that something has changed, so that they read it again. An event has a topic and no data. The topic
// is "queued" when there may be a job to start, and otherwise the id of the submission or survey that changed.
import type { EventEmitter } from "node:events";
import { ProcessWide } from "./process-wide";

interface Bus {
  emitter: EventEmitter;
  /** Emits a topic in the site's other processes. */
  relay(topic: string): void;
}

const current = new ProcessWide<Bus>("events");

export const setEvents = (bus: Bus): void => current.set(bus);

/** This process's emitter. Listen on it, but emit through `announce`, which reaches the other processes too. */
export const siteEvents = (): EventEmitter => current.get().emitter;

/** Emits a topic in every process of the site. */
export function announce(topic: string): void {
  const { emitter, relay } = current.get();
  emitter.emit(topic);
  relay(topic);
}
