/** A seeded source of randomness: the same seed gives the same draws. */
export interface Random {
  /** Draws a whole number from `least` to `most`, both included. */
  int(least: number, most: number): number;
  /** Draws one of the items. */
  pick<Item>(items: readonly Item[]): Item;
  /** Returns a copy of the items in a random order. */
  shuffle<Item>(items: readonly Item[]): Item[];
}

/** Each draw adds 2^32 divided by the golden ratio to a counter, and scrambles the sum with MurmurHash3's finaliser. */
export function seeded(seed: number): Random {
  let counter = seed | 0;
  const int = (least: number, most: number): number => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x85ebca6b);
    bits = Math.imul(bits ^ (bits >>> 13), 0xc2b2ae35);
    return least + Math.floor((((bits ^ (bits >>> 16)) >>> 0) / 2 ** 32) * (most - least + 1));
  };
  return {
    int,
    pick: <Item>(items: readonly Item[]) => items[int(0, items.length - 1)] as Item,
    shuffle(items) {
      const rest = [...items];
      return items.flatMap(() => rest.splice(int(0, rest.length - 1), 1));
    },
  };
}
