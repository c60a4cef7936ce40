import { expect, test } from "vitest";
import { readGiftFile } from "../../course/authoring/gift";
import { readGift } from "../../graders/questions/gift/read";
import { writeGift } from "../../graders/questions/gift/write";
import { EXAMPLES } from "../../graders/questions/templates";

test.for([
  ["Is x = 1: yes? {t}", { kind: "true-false", text: "Is x = 1: yes?", answer: true }],
  ["Q {FALSE#Think again#Just so}", { answer: false, ifTrue: "Think again", ifFalse: "Just so" }],
  ["Q {#3:2~#Wrong}", { kind: "numeric", accept: [{ answer: 3, tolerance: 2 }], otherwise: "Wrong" }],
  [
    "Q {#=1..2#Near: yes =%50%0:5 ####Why}",
    {
      accept: [
        { answer: 1.5, tolerance: 0.5, feedback: "Near: yes" },
        { answer: 0, credit: 0.5 },
      ],
      explanation: "Why",
    },
  ],
  [
    "Wait in a {=while =%50%for} loop.",
    {
      kind: "blanks",
      text: "Wait in a [[1]] loop.",
      blanks: [{ accept: [{ answer: "while" }, { answer: "for", credit: 0.5 }] }],
    },
  ],
  [
    "Q {=at 12:30 ~a * b <c>#No}",
    {
      kind: "single",
      options: [
        { text: "at 12:30", correct: true },
        { text: "a \\* b \\<c\\>", feedback: "No" },
      ],
    },
  ],
  ["Q {~%50%a ~%50%b ~%-100%c}", { kind: "multiple", options: [{ credit: 0.5 }, { credit: 0.5 }, { credit: -1 }] }],
  [
    "Q {=a -> 1 =b -> 2 = -> 3}",
    {
      kind: "matching",
      pairs: [
        { prompt: "a", match: "1" },
        { prompt: "b", match: "2" },
      ],
      distractors: ["3"],
    },
  ],
  [
    "[html]<p>A <b>b</b></p><pre>if (x) \\{\\n  y;\\n\\}</pre>{}",
    { kind: "written", text: "A **b**\n\n```\nif (x) {\n  y;\n}\n```" },
  ],
  ["[html]<pre>a;<br>b;</pre>2<sup>n+1</sup>{T}", { text: "```\na;\nb;\n```\n\n2^(n+1)" }],
  ["List<T> or <b>b</b>{T}", { text: "List\\<T> or **b**" }],
  ["if (a)\n  b; {T}", { text: "if (a)  \n\u00a0\u00a0b;" }],
  ["::Title: one::Only text", { kind: "note", text: "Only text" }],
])("%j is read", ([text, question]) => {
  expect(readGift(text)).toMatchObject({ questions: [{ question }], warnings: [] });
});

test("a byte-order mark and Windows-1252 are read", () => {
  const text = "::Café::Q {T}\r\n\r\n// A comment\r\nR {F}";
  for (const bytes of [
    Buffer.from(`\ufeff${text}`),
    Buffer.from(text, "latin1"),
    Buffer.from(`\ufeff${text}`, "utf16le"),
  ]) {
    expect(readGiftFile(bytes).questions.map(({ title }) => title)).toEqual(["Café", "R"]);
  }
});

test("what cannot be kept is named by question and line, and costs no other question", () => {
  const gift = readGift(
    "A {T}\n\n\n::B::Two {=a} gaps {=b}\n\n::C::[html]<img src\\=x>{T}\n\n::D::Q {=a\n\n~b}\n\n::E::Q {~a ~b}\n\n::F::Q {=a*}",
  );
  expect(gift.questions.map(({ title }) => title)).toEqual(["A", "C", "F"]);
  expect(gift.warnings).toEqual(
    [
      /^Line 4, "B": not imported.*more than one/,
      /^Line 6, "C": an image/,
      /^Line 8, "D": .*never closed/,
      /^Line 10, .*has a \} with no/,
      /^Line 12, "E": .*No choice earns/,
      /^Line 14, "F": .*wildcard/,
    ].map((pattern) => expect.stringMatching(pattern)),
  );
});

test.for([
  ["Q {=yes ~no#Here x = 3}", "several options are marked ="],
  ["Q {=p->next}", "only one pair"],
  ["Q {~%100%a ~b}", "ticking all"],
])("%j gets a warning", ([text, warning]) => {
  expect(readGift(text).warnings).toEqual([expect.stringContaining(warning)]);
});

test("an export names what it leaves out, and keeps GIFT's signs as text", () => {
  const signs = "a = {b} ~ #c: \\n";
  const single = {
    kind: "single",
    text: signs,
    explanation: signs,
    options: [{ text: signs, correct: true, feedback: signs }, { text: "50%" }],
  };
  const { text, warnings } = writeGift("Sample", [
    { title: signs, question: single },
    { title: "O", question: EXAMPLES.ordering },
    { title: "C", kind: "code" },
  ]);
  expect(readGift(text).questions).toMatchObject([{ title: signs, topic: "Sample", question: single }]);
  expect(warnings).toEqual([
    expect.stringMatching(/^Question 2, "O": not exported/),
    expect.stringMatching(/^Question 3, "C": .*no code/),
  ]);
});
