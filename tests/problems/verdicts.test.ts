// Known verdicts on single scenarios. They show how large a problem's scenarios have to be.
import { expect, test } from "vitest";
import { explore, problems } from "../grading";

const WORDS = { e: "enqueue ", d: "dequeue ", l: "lock ", u: "unlock " };
const WEAKENED = [
  "no-head-recheck",
  "no-tail-recheck",
  "no-counts",
  "dequeuer-passes-the-tail",
  "resets-the-count",
  "reads-the-value-late",
];

test.for([
  ["lock-free-queue/solutions/no-last-swing", "ede|ded", 4, undefined],
  ["lock-free-queue/solutions/no-last-swing", "ed|ed|ed", 4, undefined],
  ...WEAKENED.flatMap((name) => [
    [`lock-free-queue/mutants/${name}`, "ed|ed", 4, undefined],
    [`lock-free-queue/mutants/${name}`, "ede|ded", 4, "wrong-result"],
  ]),
  ["lock-free-one-dequeuer/solutions/plain-head", "e|e|dd", 3, undefined],
  ["lock-free-one-dequeuer/mutants/head-passes-the-tail", "e|e|dd", 3, "wrong-result"],
  ["two-lock-one-enqueuer/solutions/no-tail-lock", "eee|dd|d", 4, undefined],
  ["two-lock-one-enqueuer/solutions/private-tail", "eee|dd|d", 4, undefined],
  ["two-lock-one-enqueuer/mutants/no-head-lock", "eee|dd|d", 4, "misuse"],
  ["two-lock-one-enqueuer/mutants/reads-after-unlocking", "eee|dd|d", 4, "wrong-result"],
  ["two-lock-one-enqueuer/mutants/frees-the-new-dummy", "eee|dd|d", 4, "wrong-result"],
  ["bounded-queue/solutions/signals-after-unlocking", "ee|d|d", 1, undefined],
  ["bounded-queue/mutants/one-condition-and-signal", "ee|d|d", 1, "deadlock"],
  ["bounded-queue/solutions/one-condition", "ee|d|d", 1, undefined],
  ["sleeping-lock/mutants/forgets-other-sleepers", "lululu|lululu", 2, undefined],
  ["sleeping-lock/mutants/forgets-other-sleepers", "lu|lu|lu", 3, "deadlock"],
])("%s on %s with size %i gives %s", async ([path, letters, size, kind]) => {
  const [id, ...file] = path.split("/");
  const scenario = letters.replace(/\w/g, (letter) => WORDS[letter]);
  const { finding, coverage } = await explore(problems[id], problems[id].files[`${file.join("/")}.ts`], scenario, size);
  expect(finding?.kind).toBe(kind);
  if (!kind) expect(coverage.extent).toBe("exhaustive");
});
