// PostgreSQL cannot store NUL in text, and SQLite can. A noncharacter escapes it, so that both keep whatever is typed.

export const escaped = (value: unknown): unknown =>
  typeof value === "string" ? value.replaceAll("\uFDD0", "\uFDD01").replaceAll("\0", "\uFDD00") : value;

export const unescaped = (value: unknown): unknown =>
  typeof value === "string" ? value.replace(/\uFDD0([01])/g, (_, digit) => (digit === "0" ? "\0" : "\uFDD0")) : value;
