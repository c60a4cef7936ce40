import { expect, test } from "vitest";
import { mutationsOf } from "../../graders/verification/mutations";
import { sampled } from "../exhaustive";
import { grade, problems } from "../grading";

test.for(
  sampled(
    [
      ["narrow the mask", "treiber-stack", "counted-top"],
      ["narrow the count", "lock-free-queue", "counted-pointers"],
      ["cap the retries", "treiber-stack", "counted-top"],
      ["stripe by a constant", "hash-table", "chains"],
      ["stripe by a constant", "sloppy-counter", "shared-counts"],
      ["signal only at an edge", "bounded-queue", "signals-after-unlocking"],
    ],
    6,
  ),
)('"%s" makes a mutant of %s that compiles, and that a search catches', async ([change, id, name]) => {
  const { source } = mutationsOf(problems[id].files[`solutions/${name}.ts`]).find((one) => one.change === change);
  const { checks } = await grade(source, problems[id]);
  expect(checks.find(({ finding }) => finding)?.method).toBe("explorer");
});
