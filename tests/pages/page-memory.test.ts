import { expect, test } from "vitest";
import { forOnePage, remembered } from "../../course/access/page-memory";

test("an answer is remembered for one page and one key, and never for a user outside a page", async () => {
  let loads = 0;
  const ask = (user, ...key) => remembered(user, key, async () => ++loads);
  const user = { id: "sample" };
  const [page, nextPage] = [forOnePage(user), forOnePage(user)];
  expect([await ask(page, "a", "b"), await ask(page, "a", "b"), await ask(page, "a,b")]).toEqual([1, 1, 2]);
  expect([await ask(nextPage, "a", "b"), await ask(user, "a", "b"), await ask(user, "a", "b")]).toEqual([3, 4, 5]);
});
