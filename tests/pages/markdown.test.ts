import { renderToStaticMarkup } from "react-dom/server";
import { expect, test } from "vitest";
import { TextCache } from "../../app/markdown/cache";
import { highlight } from "../../app/markdown/highlighter";
import { mayNeedTypesetting } from "../../app/markdown/options";
import { typesetUserText } from "../../app/markdown/typeset";

const html = async (text) => renderToStaticMarkup(await typesetUserText({ text }));
const formulasIn = async (text) =>
  [...(await html(text)).matchAll(/application\/x-tex">([^<]*)/g)].map(([, formula]) => formula.trim());

test.for([
  "It costs $5 and $10.",
  "From $5-$10, or US$5 and US$6.",
  "Either 5$ or 10$.",
  "Look in $HOME/$USER and $A:$B.",
  "$$$ is too much, and so is $ 5 $.",
  "$$ is the shell's own number.",
])("%s stays text", async (text) => {
  expect(await html(text)).toBe(`<p>${text.replace("'", "&#x27;")}</p>`);
});

test("Markdown between two prices, and dollars in code, are left alone", async () => {
  expect(await html("$5 **or** $10, in `$x` and `$y$`, and \\$z\\$")).toBe(
    "<p>$5 <strong>or</strong> $10, in <code>$x</code> and <code>$y$</code>, and $z$</p>",
  );
});

test.for([
  ["The $n$th costs $5, or $a_i * b_i$.", ["n", "a_i * b_i"], false],
  ["Moodle writes $$x^2$$ in a line.", ["x^2"], false],
  ["$$x^2$$", ["x^2"], true],
  ["Amdahl:\n$$\n\\frac{1}{s}\n$$\nThat is all.", ["\\frac{1}{s}"], true],
  ["- A\n  ```math\n  x\n  ```", ["x"], true],
])("%j is typeset, with the style sheet", async ([text, formulas, isDisplayed]) => {
  expect(mayNeedTypesetting(text)).toBe(true);
  expect(await formulasIn(text)).toEqual(formulas);
  expect((await html(text)).includes("katex-display")).toBe(isDisplayed);
  expect(await html(text)).toContain("/katex/katex.css");
});

test.for(["\\frac{1", "{".repeat(900) + "}".repeat(901), "\\def\\a{\\a\\a}\\a", "x+".repeat(1500)])(
  "bad TeX %# is shown as it was written, and so is the text around it",
  async (formula) => {
    const shown = await html(`Before $${formula}$ after.`);
    expect(shown).toContain(`>${formula}<`);
    expect(shown).toMatch(/<p>Before .* after\.<\/p>/s);
  },
);

test("a text with endless formulas has the first typeset, and keeps the rest as code", async () => {
  const text = "$x$ ".repeat(2000);
  const typeset = (await formulasIn(text)).length;
  expect([typeset, (await html(text)).match(/<code>x<\/code>/g).length]).toEqual([588, 1412]);
});

test("neither a formula nor code can bring in HTML", async () => {
  const shown = await html(
    '$\\href{javascript:alert(1)}{x} \\includegraphics{a.png} \\text{<b>}$\n\n```ts\n"<script>" // <img>\n```',
  );
  expect(shown).not.toMatch(/<(a|b|img|script)[ >]/);
  expect(shown).toContain("&lt;script&gt;");
});

test("code is coloured only in a known language, and keeps its text", async () => {
  const code = "const n: Mutex = f(1); // why\n\n  return n;";
  expect(await html(`\`\`\`ts\n${code}\n\`\`\``)).toContain('<span class="code-keyword">const</span>');
  const lines = await highlight(code, "ts");
  expect(lines.map((line) => line.map(([text]) => text).join("")).join("\n")).toBe(code);
  expect(lines[0].flatMap(([, kind]) => kind ?? [])).toEqual(["keyword", "type", "call", "literal", "comment"]);
  for (const language of ["c", "java", "python"])
    expect((await highlight("return 0", language))[0][0]).toEqual(["return", "keyword"]);
  for (const language of ["", "text", "constructor"])
    expect(await html(`\`\`\`${language}\n${code}\n\`\`\``)).not.toContain("<span");
});

test("the cache drops what was used least recently", () => {
  const cache = new TextCache(4);
  const made = [];
  for (const key of ["aa", "bb", "aa", "cc", "aa", "bb"]) cache.get(key, () => made.push(key));
  expect(made).toEqual(["aa", "bb", "cc", "bb"]);
  cache.get("d", () => made.push("d"), 3);
  cache.get("bb", () => made.push("bb"));
  expect(made.slice(4)).toEqual(["d", "bb"]);
});
