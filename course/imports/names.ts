// Looks up problems and assignments by the names that a file gives them.
import { headerKey } from "../roster/columns";

/**
 * Gives a function that finds everything with a name. If nothing has exactly that name, it tries without regard to case,
 * and then without regard to spaces and punctuation.
 */
export function finderOf<Thing>(named: [name: string, thing: Thing][]): (name: string) => Thing[] {
  const exact = (name: string): string => name.normalize().replace(/\s+/g, " ").trim();
  const indexes = [exact, (name: string): string => exact(name).toLowerCase(), headerKey].map((keyOf) => {
    const index = new Map<string, Thing[]>();
    for (const [name, thing] of named) index.set(keyOf(name), [...(index.get(keyOf(name)) ?? []), thing]);
    index.delete("");
    return { keyOf, index };
  });
  return (name) => [...new Set(indexes.map(({ keyOf, index }) => index.get(keyOf(name))).find(Boolean))];
}
