// Reads a generated question as a student does, from its view alone, and marks what was worked out from that.
import { expect } from "vitest";
import { seeded } from "../../graders/authoring/random";
import { mark } from "../../graders/questions/marking";
import { questionSchema } from "../../graders/questions/schema";
import { complaintsAbout, fits, viewOf } from "../../graders/questions/view";

export const variantsOf = (generator, count, explore = undefined) =>
  Array.from({ length: count }, (_, seed) => questionSchema.parse(generator({ random: seeded(seed), explore })));

export const distinct = (questions) => new Set(questions.map((one) => JSON.stringify(viewOf(one)))).size;

export const numbersIn = (text) => (text.match(/\d+/g) ?? []).map(Number);

/** The numbers that `pattern` captures, or none if it is not in the text. */
export const stated = (text, pattern) => text.match(pattern)?.slice(1).map(Number) ?? [];

/** The rows of the text's table, without its heading. */
export const tableIn = (text) =>
  text
    .split("\n")
    .filter((line) => line.startsWith("|"))
    .slice(2)
    .map((line) => line.slice(2, -2).replaceAll("`", "").split(" | "));

/** `solve` gives each cell by its row's name and its column. Any one cell that is a little off must lose marks. */
export function expectTableSolved(question, solve) {
  const view = viewOf(question);
  const cellAt = solve(view);
  const { columns, rows } = view.input.grid;
  const answer = rows.flatMap((row) =>
    row.flatMap((cell, column) => (typeof cell === "number" ? String(cellAt(row[0], columns[column])) : [])),
  );
  expect(fits(view, answer) && !complaintsAbout(view, answer).some(Boolean), view.text).toBe(true);
  expect(mark(question, answer).share, view.text).toBe(1);
  const perturbed = answer.map((cell, index) => answer.with(index, (Number(cell) + 0.2).toFixed(1)));
  expect(Math.max(...perturbed.map((one) => mark(question, one).share))).toBeLessThan(1);
}
