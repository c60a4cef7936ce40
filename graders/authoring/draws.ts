const MAX_DRAWS = 10_000;

/**
 * Calls `draw` until its result satisfies `isWorthAsking`, so that a generator can reject dull variants. It throws
 * after 10,000 tries.
 */
export function drawUntil<Drawn>(draw: () => Drawn, isWorthAsking: (drawn: Drawn) => boolean): Drawn {
  for (let draws = 0; draws < MAX_DRAWS; draws++) {
    const drawn = draw();
    if (isWorthAsking(drawn)) return drawn;
  }
  throw new Error(`None of ${MAX_DRAWS} draws was worth asking about.`);
}
