// What every stall has in common: a used object to begin on, and calls afterwards that show what was broken.
import { KEY_STYLES, oneOf, shuffled } from "../simulation/arguments";
import type { Callers } from "../simulation/callers";
import { type Lap, lapSize, type MethodProfile, makeLapCall } from "../simulation/laps";
import type { SearchContext, Styles } from "../simulation/search-context";
import { sizesToTry } from "../simulation/sizes";

/** What a stall is run on. */
export interface Setup {
  size: number;
  lap: Lap;
  keys: Styles["keys"];
  threads: number;
}

export class StallRunner {
  readonly sizes: number[];
  /** The size at which the long runs repeated each lap. */
  readonly usualSize: number;

  constructor(
    readonly context: SearchContext,
    readonly profile: MethodProfile,
  ) {
    this.sizes = sizesToTry(context.definition).filter((size) => size <= 300);
    this.usualSize = lapSize(context.definition.sizeName);
  }

  #anyLap(): Lap {
    const { random } = this.context;
    const { laps, lasting } = this.profile;
    return laps.length > 0 ? oneOf(random, laps) : { methods: [oneOf(random, lasting)], waits: false };
  }

  smallSize(): number {
    const { random } = this.context;
    return random(2) ? this.usualSize : (this.sizes[random(Math.min(4, this.sizes.length))] ?? 0);
  }

  setup(size = this.usualSize, lap = this.#anyLap()): Setup {
    const { random, definition } = this.context;
    const isFixed = definition.sizeName === "threads" && size === this.usualSize;
    const threads = isFixed ? 3 : oneOf(random, [3, 3, 4, 4, 6]);
    return { size, lap, keys: oneOf(random, KEY_STYLES), threads };
  }

  /** `form` pauses some calls and makes others. The paused ones are resumed when it returns. */
  run({ size, lap, keys, threads }: Setup, form: (callers: Callers, lap: Lap) => void): void {
    const { random } = this.context;
    const { lasting } = this.profile;
    this.context.run({ size, threads }, { items: "cycling", keys }, (callers) => {
      callers.methods = random(2) ? lasting : lap.methods;
      for (const place of shuffled(random, [...Array(random(5)).keys()])) makeLapCall(callers, lap, 0, place);
      if (random(2)) callers.makeSome(random(4));
      callers.methods = lasting;
      form(callers, lap);
      for (const thread of callers.paused) callers.simulation.finish(thread);
      // A call that is still under way could put right what the stale one did, and a new one could wake it.
      callers.paused = callers.busy.filter((thread) => !callers.simulation.isWaiting(thread));
      callers.simulation.runUntilQuiet(callers.paused);
      if (callers.paused.length > 0 && random(4) > 0) callers.makeSome(6, lap.methods.slice(-1));
      callers.paused = [];
      callers.simulation.runUntilQuiet();
      // What a stale call has broken may show only in later ones.
      callers.args.spread = 3;
      callers.makeSome(2);
      for (const method of lasting.toReversed()) callers.makeSome(3, [method]);
    });
  }
}
