// Renders Markdown with its mathematics and with colour in its code. KaTeX and shiki are large, so each is loaded only
// for a text that needs it. This runs on the server and in the browser alike.
import type { ReactNode } from "react";
import { type ExtraProps, MarkdownAsync, type Options } from "react-markdown";
import { TextCache } from "./cache";
import { keyOf, optionsFor, type UserText } from "./options";

type Element = NonNullable<ExtraProps["node"]>;
type Content = Element["children"][number];

/** `trust` is off, so a formula can hold no link, image or HTML. `maxSize` is in ems. */
const KATEX = { trust: false, strict: "ignore", maxSize: 20, errorColor: "var(--bad)" } as const;
const MAX_FORMULA_LENGTH = 2000;
/**
 * What one text may cost, in characters of formulas and code. Beyond that they are shown as plain code. A formula
 * counts for more than its length, since even `$x$` becomes a dozen elements.
 */
const [BUDGET, FORMULA_OVERHEAD] = [30_000, 50];
/** A macro can make a short formula enormous. */
const DEFINES_MACRO = /\\([gex]?def|(future)?let|(new|renew|provide)command)(?![a-z])/i;

const element = (tagName: string, properties: Element["properties"], children: Content[]): Element => ({
  type: "element",
  tagName,
  properties,
  children,
});
const languageOf = ({ properties }: Element): string | undefined =>
  String(properties.className).match(/^language-([^,]+)/)?.[1];
const textOf = ({ children: [first] }: Element): string => (first?.type === "text" ? first.value : "");

function* codeIn(parent: Element): Generator<[code: Element, parent: Element]> {
  for (const child of parent.children) {
    if (child.type !== "element") continue;
    if (child.tagName === "code") yield [child, parent];
    else yield* codeIn(child);
  }
}

async function colour(code: Element, language: string): Promise<void> {
  const { highlight } = await import("./highlighter");
  const lines = await highlight(textOf(code).replace(/\n$/, ""), language);
  if (!lines) return;
  code.children = lines
    .flatMap((line) => [...line, ["\n"] as const])
    .map(([value, kind]): Content => {
      const text = { type: "text", value } as const;
      return kind ? element("span", { className: [`code-${kind}`] }, [text]) : text;
    });
}

/** Gets a formula ready for rehype-katex, and gives whether it is to be typeset. One that is not is shown as code. */
function prepareFormula(code: Element, parent: Element, source: string): boolean {
  if (textOf(code).length > MAX_FORMULA_LENGTH || DEFINES_MACRO.test(textOf(code))) {
    code.properties = {};
    return false;
  }
  const isParagraph = parent.tagName === "p" && parent.children.length === 1;
  if (parent.tagName === "pre" || (isParagraph && source.startsWith("$$", code.position?.start.offset))) {
    // A formula on a line of its own may be wider than the page, so it gets a box that the keyboard can scroll.
    code.properties = { className: ["math-display"] };
    parent.tagName = "div";
    parent.properties = { className: ["scrolls"], role: "group", ariaLabel: "Formula", tabIndex: 0 };
  }
  return true;
}

export async function typeset(options: Options): Promise<ReactNode> {
  let hasFormulas = false;
  const transform = async (tree: Element, file: unknown): Promise<void> => {
    let spent = 0;
    for (const [code, parent] of [...codeIn(tree)]) {
      const language = languageOf(code);
      if (language) spent += textOf(code).length + (language === "math" ? FORMULA_OVERHEAD : 0);
      if (spent > BUDGET) code.properties = {};
      else if (language === "math") hasFormulas = prepareFormula(code, parent, options.children ?? "") || hasFormulas;
      else if (language) await colour(code, language);
    }
    if (hasFormulas) (await import("rehype-katex")).default(KATEX)(tree as never, file as never);
  };
  const content = await MarkdownAsync({ ...options, rehypePlugins: [() => transform] });
  return (
    <>
      {hasFormulas && <link rel="stylesheet" href="/katex/katex.css" precedence="katex" />}
      {content}
    </>
  );
}

/** Rendering is the slowest part of a problem's page, and a whole class reads the same few texts. */
const known = new TextCache<Promise<ReactNode>>(500_000);

export function typesetUserText(text: UserText): Promise<ReactNode> {
  const formulas = (text.text.split("$").length - 1) / 2;
  return known.get(keyOf(text), () => typeset(optionsFor(text)), Math.min(BUDGET, formulas * FORMULA_OVERHEAD));
}
