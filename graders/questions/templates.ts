// An example of each kind of question, for an author to change.
import { stringify } from "yaml";
import type { Question } from "../authoring/question";
import { checkedFolder, GENERATOR, type ProblemFolder, QUESTION } from "../problem/files";
import type { Kind } from "./parts";

const listing = "const seen = count[0];\nconst next = seen + 1;\ncount[0] = next;";
const rubric = [
  { text: "Says that both threads can read the same value", points: 1 },
  { text: "Says that one write then hides the other", points: 1 },
];

export const EXAMPLES: { [Own in Exclude<Kind, "puzzle">]: Question & { kind: Own } } = {
  single: {
    kind: "single",
    text: "What does a mutex promise?",
    options: [
      { text: "At most one thread holds it", correct: true },
      {
        text: "Threads get it in the order in which they asked",
        feedback: "That is fairness, which a mutex need not have.",
      },
    ],
  },
  multiple: {
    kind: "multiple",
    text: "Which of these read and write in one step?",
    options: [
      { text: "`Atomics.add`", correct: true },
      { text: "`Atomics.exchange`", correct: true },
      { text: "`count[0]++`", feedback: "It is a read and then a write." },
    ],
  },
  "true-false": { kind: "true-false", text: "A waiter may wake with no signal.", answer: true },
  blanks: {
    kind: "blanks",
    text: "Wait in a [[1]] loop, while you hold the [[2]].",
    blanks: [{ accept: ["while"] }, { accept: ["mutex", "lock"] }],
  },
  numeric: {
    kind: "numeric",
    text: "Two jobs end at 3 ms and 4 ms. What is the mean?",
    accept: [{ answer: 3.5, tolerance: 0.01 }],
    unit: "ms",
  },
  matching: {
    kind: "matching",
    text: "Whom does each wake?",
    pairs: [
      { prompt: "`signal`", match: "One waiter" },
      { prompt: "`broadcast`", match: "Every waiter" },
    ],
    distractors: ["The holder"],
  },
  ordering: {
    kind: "ordering",
    text: "Put the lines in order.",
    lines: ["mutex.lock();", "count[0]++;", "mutex.unlock();"],
  },
  table: {
    kind: "table",
    text: "A runs from 0 to 3, and B from 3 to 5. Both arrive at 0.",
    columns: ["Job", "Turnaround"],
    rows: [
      ["A", { accept: [3] }],
      ["B", { accept: [5] }],
    ],
  },
  lines: { kind: "lines", text: "Which lines touch shared memory?", listing, answer: [1, 3] },
  written: {
    kind: "written",
    text: "How can two threads lose an update here?",
    listing,
    words: 100,
    rubric,
    model: "Both read 0, and both write 1.",
  },
  annotate: {
    kind: "annotate",
    text: "Say what each line does, and what can go wrong.",
    listing,
    words: 10,
    rubric,
    model: "1. Reads, as another thread may.\n2. Adds.\n3. Writes over any other update.",
  },
  rating: { kind: "rating", text: "How was today's pace?", scale: 5, low: "Too slow", high: "Too fast" },
  poll: { kind: "poll", text: "Which queue do you expect to be faster?", choices: ["Two locks", "No locks"] },
  text: { kind: "text", text: "What is still unclear?" },
  note: { kind: "note", text: "The next questions are about locks." },
};

const GENERATED = `import { defineGenerator } from "racecourse/authoring";

export default defineGenerator(({ random }) => {
  const [threads, times] = [random.int(2, 8), random.int(3, 20)];
  return {
    kind: "numeric",
    text: \`\${threads} threads each add 1 to a count \${times} times, under a lock. It starts at 0. Where does it end?\`,
    accept: [threads * times],
    explanation: "Under the lock no update is lost.",
  };
});
`;

const PUZZLE = {
  kind: "puzzle",
  problem: "counter",
  mutant: "mutants/loads-then-stores.ts",
  text: "Make this counter lose an update.",
};

export const toYaml = (fields: object): string => stringify(fields, { lineWidth: 0, aliasDuplicateObjects: false });

export function exampleQuestion(id: string, kind: Kind | "generated"): ProblemFolder {
  const title = id.replaceAll("-", " ").replace(/^./, (letter) => letter.toUpperCase());
  const files =
    kind === "generated"
      ? { [QUESTION]: toYaml({ title }), [GENERATOR]: GENERATED }
      : { [QUESTION]: toYaml({ title, ...(kind === "puzzle" ? PUZZLE : EXAMPLES[kind]) }) };
  return checkedFolder(id, Object.entries(files));
}
