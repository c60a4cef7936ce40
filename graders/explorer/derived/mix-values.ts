// The calls among which a search of every mix chooses.
import type { Argument } from "../../authoring/usage";
import { argumentsOf } from "../../problem/arguments";
import { listed } from "../../report/wording";
import { type Call, firstValue } from "../../scenario/scenario";
import type { System } from "../execution/system";
import type { SearchContext } from "../simulation/search-context";
import type { Mix } from "./mix-plan";

/** Without `items`, each item is a new one. */
export interface Values {
  items?: number[];
  keys: number[];
  indices: number[];
  /** By default two of the least. */
  amounts?: number[];
  /** By default all. */
  methods?: string[];
}

const amountsOf = (least: number, most: number): number[] => [...new Set([least, Math.min(most, least + 2)])];

export function mixOf({ definition, rules }: SearchContext, system: System, values: Values, calls: number): Mix {
  const { items, keys, indices, amounts, methods } = values;
  const first = firstValue(system.scenario.size);
  const choicesOf = (method: string, used: number): { call: Call; uses: number }[] => {
    let uses = 0;
    let lists: number[][] = [[]];
    for (const kind of argumentsOf(definition, method)) {
      const choices =
        kind.is === "item"
          ? (items ?? [first + used + uses++])
          : kind.is === "index"
            ? indices.filter((index) => index < system.scenario.size)
            : (kind.is === "key" ? keys : (amounts ?? amountsOf(kind.least, kind.most))).map((value) =>
                Math.min(kind.most, Math.max(kind.least, value)),
              );
      lists = lists.flatMap((list) => [...new Set(choices)].map((value) => [...list, value]));
    }
    return lists.map((args) => ({ call: { method, args }, uses }));
  };
  const known: ReturnType<Mix["choices"]>[] = [];
  return {
    calls,
    choices(used) {
      known[used] ??= (methods ?? Object.keys(definition.operations)).flatMap((method) => choicesOf(method, used));
      return known[used];
    },
    counted: [
      ...new Set(rules.flatMap((rule) => (rule.is === "apart" && rule.when !== undefined ? rule.methods : []))),
    ],
  };
}

/** As in "items that all differ and the keys 1 and 3". */
export function describeValues(kinds: Argument[], { keys }: Values): string {
  const amounts = new Set(kinds.flatMap((kind) => (kind.is === "amount" ? amountsOf(kind.least, kind.most) : [])));
  return listed(
    [
      kinds.some(({ is }) => is === "item") && "items that all differ",
      kinds.some(({ is }) => is === "key") && `the keys ${listed(keys.map(String))}`,
      amounts.size > 0 && `the amounts ${listed([...amounts].sort((a, b) => a - b).map(String))}`,
    ].filter((phrase) => phrase !== false),
  );
}
