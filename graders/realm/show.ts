import { viewOf } from "../sync/arrays/views";

/** Prints a value as a student would write it. Results are compared in this form, so no object has to leave a realm. */
export function show(value: unknown, depth = 0): string {
  if (typeof value === "number" || value === undefined) return `${value}`;
  if (typeof value === "string") return JSON.stringify(value.slice(0, 200));
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  // A shared array's elements are not printed, because reading them would add steps to the schedule.
  const view = viewOf(value);
  if (view) return `${view.className}(${view.length})`;
  if (value instanceof Int32Array) return `Int32Array(${value.length})`;
  if (depth > 2) return "...";
  const fields = Object.entries(Object.getOwnPropertyDescriptors(value)).filter(([, { enumerable }]) => enumerable);
  const isArray = Array.isArray(value);
  const parts = fields
    .slice(0, 20)
    .map(([key, field]) => `${isArray ? "" : `${key}: `}${show(field.value, depth + 1)}`);
  if (fields.length > 20) parts.push("...");
  return isArray ? `[${parts.join(", ")}]` : `{ ${parts.join(", ")} }`;
}
