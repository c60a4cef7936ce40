// Chooses the arguments of the calls in one simulation. It keeps to one style of items and a few related keys, since
// bugs show on values that repeat, collide or lie at the ends of the range, and hardly ever on independent random ones.

import type { Argument } from "../../authoring/usage";
import { argumentsOf } from "../../problem/arguments";
import type { Definition } from "../../problem/definition";
import { type Call, firstValue } from "../../scenario/scenario";

export type Random = (below: number) => number;

export const oneOf = <Item>(random: Random, items: readonly Item[]): Item => items[random(items.length)] as Item;

export function shuffled<Item>(random: Random, items: readonly Item[]): Item[] {
  const order = items.slice();
  for (let place = 0; place < order.length; place++) {
    let at = place + random(order.length - place);
    const item = order[at] as Item;
    for (; at > place; at--) order[at] = order[at - 1] as Item;
    order[place] = item;
  }
  return order;
}

/**
 * `rising` items all differ. `high` items do too, and also differ from those of a search that goes on from the
 * simulation. `cycling` items repeat with a period of seven, which divides no power of two. `alike` items are mostly
 * equal, so that many overlapping calls have few distinguishable orders. `pair` has just two values, and `awkward` has
 * values such as 0 and -1.
 */
export type ItemStyle = "rising" | "high" | "cycling" | "alike" | "pair" | "awkward";
/** A style that is listed several times is drawn that much more often. */
export const KEY_STYLES = ["rising", "colliding", "falling", "awkward", "colliding", "scattered", "colliding"] as const;

const [MIN, MAX] = [-(2 ** 31), 2 ** 31 - 1];
const AWKWARD = [0, -1, 1, MIN, MAX, MIN + 1, MAX - 1, -2, 255, 256, 65_535, 65_536, 2 ** 24 + 1, 2 ** 30, -(2 ** 30)];
/** Keys this far apart collide under a mask or a modulus that divides the distance, so each has many divisors. */
export const STRIDES = [4, 8, 12, 16, 32, 60, 64, 100, 128, 210, 240, 256, 1024, 65_536, 720_720, 2 ** 24];
const CYCLE = 7;

export class Arguments {
  /** How many different keys, or indices, the calls choose among. */
  spread = 3;
  /**
   * A simulation has an endless sequence of keys, in which a position is called a place. The calls choose from this
   * place on.
   */
  offset = 0;
  /** Whether a call for a given place gets a random amount, and not the least. */
  drawsAmounts = false;
  /** Whether all calls for given places have the same second index, as when every account pays into one. */
  converges = false;
  /** How many places apart the indices of a call for a given place are. */
  distance = 1;
  /** Whether each item is the same as the one before. */
  repeatsItem = false;
  #lastItem: number | undefined;
  readonly #awkward: number[];
  readonly #pair: number[];
  readonly #stride: number;
  readonly #base: number;
  readonly #firstItem: number;
  #items = 0;

  constructor(
    private readonly definition: Definition,
    private readonly size: number,
    private readonly random: Random,
    marker: number,
    public itemStyle: ItemStyle,
    private readonly keyStyle: (typeof KEY_STYLES)[number],
  ) {
    this.#firstItem = firstValue(size);
    this.#awkward = shuffled(random, AWKWARD.includes(marker) ? AWKWARD : [...AWKWARD, marker]);
    this.#pair = [oneOf(random, [0, firstValue(size)]), oneOf(random, this.#awkward)];
    const fitting = [2, ...STRIDES].filter((stride) => stride < Math.max(3, size)).slice(-4);
    this.#stride = oneOf(random, [
      Math.max(1, size),
      oneOf(random, STRIDES),
      oneOf(random, fitting),
      oneOf(random, fitting),
    ]);
    this.#base = random(2) * random(Math.max(1, size > this.#stride ? size - this.#stride : size));
  }

  #item(): number {
    if (!this.repeatsItem || this.#lastItem === undefined) this.#lastItem = this.#newItem();
    return this.#lastItem;
  }

  #newItem(): number {
    const { random } = this;
    const first = this.#firstItem;
    switch (this.itemStyle) {
      case "rising":
        return first + this.#items++;
      case "high":
        return first + 100 + this.#items++;
      case "cycling":
        return first + (this.#items++ % CYCLE);
      case "alike":
        return random(6) === 0 ? first + 1 : first;
      case "pair":
        return oneOf(random, this.#pair);
      case "awkward":
        return oneOf(random, this.#awkward);
    }
  }

  /** The key at a place in the run's sequence. */
  key(place: number, least: number, most: number): number {
    const key = this.#unboundedKey(place);
    const range = most - least + 1;
    return key >= least && key <= most ? key : least + ((((key - least) % range) + range) % range);
  }

  #unboundedKey(place: number): number {
    const { keyStyle } = this;
    if (keyStyle === "rising") return this.#base + place;
    if (keyStyle === "falling") return 200 - place;
    if (keyStyle === "colliding") return this.#base + place * this.#stride;
    const awkward = keyStyle === "awkward" ? this.#awkward[place] : undefined;
    return awkward ?? Math.imul(place + this.#base + 1, 0x9e3779b1);
  }

  index(place: number): number {
    const { size } = this;
    if (this.keyStyle === "falling") return size - 1 - (place % size);
    const stride = this.keyStyle === "colliding" && this.#stride < size ? this.#stride : 1;
    // Once the stride has gone round, the next round starts one further on.
    const round = Math.ceil(size / stride);
    return (this.#base + (place % round) * stride + Math.floor(place / round)) % size;
  }

  #amount(least: number, most: number): number {
    const { random } = this;
    const large = oneOf(random, [most, this.size, this.size + 1, 2 ** random(17)]);
    return Math.max(least, Math.min(most, random(4) === 0 ? large : least + random(1 + random(8))));
  }

  /**
   * A call with new arguments. With a `place`, its keys and indices are not random but those from that place on.
   * `isReversed` swaps the first two indices.
   */
  call(method: string, place?: number, isReversed = false): Call {
    const kinds = argumentsOf(this.definition, method);
    const args = new Array<number>(kinds.length);
    for (let at = 0, indices = 0; at < kinds.length; at++) {
      const kind = kinds[at] as Argument;
      let value: number;
      if (kind.is === "item") value = this.#item();
      else if (kind.is === "key") value = this.key(place ?? this.#anyPlace(), kind.least, kind.most);
      else if (kind.is === "index") value = this.index(this.#placeOfIndex(place, indices++, isReversed));
      else value = place === undefined || this.drawsAmounts ? this.#amount(kind.least, kind.most) : kind.least;
      // V8 keeps the result of arithmetic as a floating-point number, and then every array that holds it is slower.
      args[at] = value | 0;
    }
    return { method, args };
  }

  #anyPlace(): number {
    return this.offset + this.random(this.spread);
  }

  #placeOfIndex(place: number | undefined, nth: number, isReversed: boolean): number {
    if (place === undefined) return this.#anyPlace();
    return this.converges && nth > 0 ? 0 : place + this.distance * (isReversed && nth < 2 ? 1 - nth : nth);
  }
}
