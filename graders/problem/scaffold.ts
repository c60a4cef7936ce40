import { checkedFolder, type ProblemFolder } from "./files";

const flag = (claim: string): string => `import { sharedInts } from "sync";

export default class Flag {
  private readonly taken = sharedInts(1);

  claim(): boolean {
${claim.replace(/^/gm, "    ")}
  }
}
`;

/** Makes a small problem that already passes `verify`, as a starting point for an author. */
export function scaffold(id: string): ProblemFolder {
  const title = id.replaceAll("-", " ").replace(/^./, (letter) => letter.toUpperCase());
  const files = {
    "problem.ts": `import { defineProblem, rounds, sized, standardChecks } from "racecourse/authoring";

export default defineProblem({
  title: ${JSON.stringify(title)},
  summary: "A flag that exactly one caller can claim.",
  sizeName: "threads",
  // What the class would do if calls never overlapped.
  specification: {
    initial: () => false,
    operations: {
      claim: { apply: (taken) => [{ state: true, result: !taken }] },
    },
  },
  // Up to eight threads may make any calls. The grader derives its cases from this.
  usage: {},
  checks: standardChecks({
    derived: true,
    // A bar separates threads, and a semicolon waits for every call before it.
    inTurns: sized(2, "claim claim", "claim ; | claim"),
    together: sized(3, "claim | claim", "claim | claim | claim"),
    points: [10, 50, 25, 15],
    workloads: rounds(4, "claim | claim | claim | claim"),
  }),
});
`,
    "statement.md": `Several threads want to do a job that must be done only once. Write \`claim(): boolean\`, which returns \`true\` to the
first caller and \`false\` to every other.

| Points | Rule |
|-|-|
| 10 | It works when the threads take turns |
| 50 | It works in every interleaving that is tried, on up to eight threads |
| 25 | It has no data race |
| 15 | It holds up on real threads |
`,
    "hints.md":
      "What if a thread is paused between looking and writing?\n\n---\n\nSome of `Atomics` reads and writes in one step.\n",
    "explanation.md":
      "An exchange returns the old value in the step that sets the new one, so only one thread sees 0.\n",
    "starter.ts": flag("return true;"),
    "solutions/exchange.ts": flag("return Atomics.exchange(this.taken, 0, 1) === 0;"),
    "mutants/looks-then-writes.ts": `// expect: wrong-result\n${flag("if (Atomics.load(this.taken, 0) === 1) return false;\nAtomics.store(this.taken, 0, 1);\nreturn true;")}`,
  };
  return checkedFolder(id, Object.entries(files));
}
