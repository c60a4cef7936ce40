// Finds repetitions in a list, and writes them out again. Scenarios and schedules write a repetition as `word*3` or
// `(some words)*3`.

/** The `period` items from index `start` on occur `count` times in a row. */
export interface Repeat {
  start: number;
  period: number;
  count: number;
}

const MAX_PERIOD = 64;
/** Fewer repetitions than this are left written out. */
const MIN_COUNT = 4;
export const TOO_LONG = "is too long once its repetitions are written out";

/** Divides the whole list into repetitions, from left to right. An item that is in none comes with a count of 1. */
export function* repeatsIn<Item>(items: readonly Item[]): Generator<Repeat> {
  for (let start = 0; start < items.length; ) {
    let best = { start, period: 1, count: 1 };
    for (let period = 1; period <= MAX_PERIOD; period++) {
      // A period that is shorter than the best repetition so far is skipped: a multiple of that repetition's period
      // would reach no further than it did.
      if (best.count > 1 && period < best.period * best.count) continue;
      let end = start + period;
      while (end < items.length && items[end] === items[end - period]) end++;
      const count = Math.floor((end - start) / period);
      if (count >= MIN_COUNT) best = { start, period, count };
    }
    yield best;
    start += best.period * best.count;
  }
}

/** Replaces each repetition among the words with its short form. */
export function foldRepeats(words: readonly string[]): string[] {
  return Array.from(repeatsIn(words), ({ start, period, count }) => {
    const once = words.slice(start, start + period);
    if (count === 1) return once.join(" ");
    return period === 1 && !/[\s*;|]/.test(once.join())
      ? `${once}*${count}`
      : `(${foldRepeats(once).join(" ")})*${count}`;
  });
}

/**
 * Writes out the repetitions among `words`, in which each "(", ")" and count, such as "*3", is a word of its own. It
 * calls `refuse` if they are malformed, or if a repetition would make the list longer than `limit`.
 */
export function expandRepeats<Word>(
  words: readonly (Word | string)[],
  limit: number,
  refuse: (reason: string) => never,
): (Word | string)[] {
  const expanded: (Word | string)[] = [];
  const open: number[] = [];
  /** Where the word or group that a count would repeat begins. */
  let last: number | undefined;
  for (const word of words) {
    if (word === "(") {
      open.push(expanded.length);
      last = undefined;
    } else if (word === ")") {
      last = open.pop() ?? refuse("closes a bracket that it did not open");
    } else if (typeof word === "string" && word.startsWith("*")) {
      if (last === undefined || !/^\*\s*\d{1,9}$/.test(word))
        return refuse(`has ${word}, but a count is a star and a whole number, after what it repeats`);
      const period = expanded.length - last;
      const end = last + period * Number(word.slice(1));
      if (end > limit) refuse(TOO_LONG);
      while (expanded.length < end) expanded.push(expanded[expanded.length - period] as Word);
      expanded.length = end;
      last = undefined;
    } else last = expanded.push(word) - 1;
  }
  if (open.length > 0) refuse("leaves a bracket open");
  return expanded;
}
