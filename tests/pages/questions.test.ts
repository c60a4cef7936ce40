import { createElement } from "react";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { AnsweredView } from "../../app/components/question/answered";
import { TypesetQuestions } from "../../app/markdown/typeset-questions";
import { mark } from "../../graders/questions/marking";
import { viewOf } from "../../graders/questions/view";

async function answered(matches, answer) {
  const pairs = matches.map((match, index) => ({ prompt: `Lock ${index}`, match }));
  const question = { kind: "matching", text: "Match", pairs, distractors: [] };
  const { share, parts } = mark(question, answer);
  const shown = { view: viewOf(question), diagrams: {}, answer, share, key: { parts } };
  const children = createElement(AnsweredView, { answered: shown });
  return renderToStaticMarkup(await TypesetQuestions({ questions: [shown], children }));
}

test("matches with formulas are typeset, both as choices and in the key", async () => {
  const html = await answered(["$O(1)$", "$O(n)$"], ["$O(n)$", "$O(n)$"]);
  expect(html).not.toMatch(/<select|\$O/);
  expect(html.match(/checked=""/g)).toHaveLength(2);
  expect(
    html
      .split('aria-label="Key"')
      .at(-1)
      .match(/class="katex"/g),
  ).toHaveLength(4);
});

test("other matches stay plain text in drop-down lists", async () => {
  const html = await answered(["*p = *q", "$HOME/$USER", "add $t0, $t1"], ["$HOME/$USER", "", ""]);
  expect(html.match(/<select/g)).toHaveLength(3);
  expect(html).toContain('<strong class="passed">*p = *q</strong>');
});
