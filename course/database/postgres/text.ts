// SQLite can store NUL in text, and PostgreSQL cannot. So for PostgreSQL it is escaped with the noncharacter U+FDD0,
// and both databases keep whatever a user types.

export const escaped = (value: unknown): unknown =>
  typeof value === "string" ? value.replaceAll("\uFDD0", "\uFDD01").replaceAll("\0", "\uFDD00") : value;

export const unescaped = (value: unknown): unknown =>
  typeof value === "string" ? value.replace(/\uFDD0([01])/g, (_, digit) => (digit === "0" ? "\0" : "\uFDD0")) : value;
