// Rounds and prints points. Every page and export uses these functions, so they all agree.

/** Rounds to hundredths. A score below `full` is never rounded up to `full`. */
export function rounded(points: number, full = Number.POSITIVE_INFINITY): number {
  const near = Math.round(points * 100 + 1e-7) / 100;
  return near >= full && points < full - 1e-9 ? rounded(full - 0.01) : near;
}

export const outOf = (earned: number, possible: number): string =>
  `${rounded(earned, possible)} / ${rounded(possible)}`;

/** A percentage, rounded down to tenths so that only full marks give 100. */
export function percent(earned: number, possible: number): number | undefined {
  return possible > 0 ? Math.floor((earned / possible) * 1000 + 1e-7) / 10 : undefined;
}

export const signed = (points: number): string => (points < 0 ? `−${-points}` : `+${points}`);

export const sumOf = <Item>(items: readonly Item[], pointsOf: (item: Item) => number | undefined): number =>
  rounded(items.reduce((total, item) => total + (pointsOf(item) ?? 0), 0));

export const shownPercent = (value: number | undefined): string => (value === undefined ? "–" : `${value}%`);
