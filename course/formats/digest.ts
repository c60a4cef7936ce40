import { createHash } from "node:crypto";

/** A hash of a value's JSON. A form sends one back, so that the server can tell whether what it showed has changed. */
export const digestOf = (value: unknown): string => createHash("sha256").update(JSON.stringify(value)).digest("hex");
