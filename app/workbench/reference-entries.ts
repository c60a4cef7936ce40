// The reference beside a statement. Its part on `sync` is read from the declarations that the editor and the grader use,
// so it cannot fall behind them.
import { readFile } from "node:fs/promises";
import { packagePath } from "../../graders/installation/package-root";
import { highlight } from "../markdown/highlighter";
import type { Token } from "../markdown/tokens";

export interface ReferenceEntry {
  /** The name by which a problem allows or bans it, such as "Mutex" or "Atomics.add". */
  name: string;
  signature: Token[];
  /** Backticks mark code. */
  text: string;
  /** A class's constructor and methods. */
  members: Omit<ReferenceEntry, "members">[];
}

export interface ReferenceSection {
  title: string;
  /** How a program gets at these. */
  usage: string;
  entries: ReferenceEntry[];
}

const updating = (name: string, stored: string): [string, string] => [
  `${name}(array, index, value): number`,
  `Stores ${stored}, and returns the old value.`,
];
const ATOMICS = [
  ["load(array, index): number", "Returns `array[index]`."],
  ["store(array, index, value): number", "Stores `value`, and returns it."],
  updating("exchange", "`value`"),
  [
    "compareExchange(array, index, expected, value): number",
    "Stores `value` only if the old value equals `expected`, and returns the old value either way.",
  ],
  updating("add", "the old value plus `value`"),
  updating("sub", "the old value minus `value`"),
  updating("and", "`old & value`"),
  updating("or", "`old | value`"),
  updating("xor", "`old ^ value`"),
  [
    "wait(array, index, expected): string",
    'If the element equals `expected`, sleeps until a `notify` and returns `"ok"`. Otherwise it returns `"not-equal"` at once. Comparing and going to sleep are one step.',
  ],
  [
    "notify(array, index, count?): number",
    "Wakes up to `count` of the threads that sleep on the element, or all of them, and returns how many it woke.",
  ],
  ["pause(): void", "Says that the caller is spinning, as `yieldThread` does. The caller does not go to sleep."],
] satisfies [signature: string, text: string][];

/** A declaration on one line, with its indentation and the comment before it. */
const DECLARATION = /^( +)(?:\/\*\*((?:(?!\*\/)[\s\S])*)\*\/\n +)?(?:export )?(\w.*?)(?:;| \{)$/gm;

async function entryOf(name: string, signature: string, text: string): Promise<ReferenceEntry> {
  return { name, signature: (await highlight(signature, "ts"))?.[0] ?? [[signature]], text, members: [] };
}

async function syncEntries(): Promise<ReferenceEntry[]> {
  const file = await readFile(packagePath("graders", "compile", "declarations", "sync.d.ts"), "utf8");
  const [module = ""] = file.replaceAll("\r", "").split(/^\}$/m);
  const entries: ReferenceEntry[] = [];
  for (const [, indent, comment = "", signature = ""] of module.matchAll(DECLARATION)) {
    const name = signature.match(/^(?:function |class )?(\w+)/)?.[1] ?? "";
    const entry = await entryOf(name, signature, comment.replace(/\s*\n\s*\*? ?/g, " ").trim());
    (indent === "  " ? entries : entries.at(-1)?.members)?.push(entry);
  }
  return entries;
}

async function sections(): Promise<ReferenceSection[]> {
  const atomics = ATOMICS.map(([signature, text]) =>
    entryOf(`Atomics.${signature.split("(")[0]}`, `Atomics.${signature}`, text),
  );
  return [
    {
      title: "The sync module",
      usage: 'Import what you need, as in `import { Mutex, sharedInts } from "sync"`.',
      entries: await syncEntries(),
    },
    {
      title: "Atomics",
      usage: "Each call is one indivisible step on an element of a shared array. It needs no import.",
      entries: await Promise.all(atomics),
    },
  ];
}

let known: Promise<ReferenceSection[]> | undefined;

export function referenceSections(): Promise<ReferenceSection[]> {
  known ??= sections();
  return known;
}
