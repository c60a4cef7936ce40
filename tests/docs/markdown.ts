import { readFileSync } from "node:fs";

const FENCED = /^```(\w*).*\n((?:.*\n)*?)```$/gm;

/** The fenced blocks of a page, in order. */
export function blocksIn(path) {
  return [...readFileSync(path, "utf8").matchAll(FENCED)].map(([, language, text]) => ({ language, text }));
}

/** The page without its fenced blocks, in which a `#` is no heading and brackets are no link. */
export const proseOf = (path) => readFileSync(path, "utf8").replace(FENCED, "");
