// Splits code into tokens with shiki. Its JavaScript engine needs neither WebAssembly nor eval, which the content
// security policy forbids. A language's grammar is loaded when it is first needed.
import { createHighlighterCoreSync, type LanguageInput } from "shiki/core";
import { createJavaScriptRegexEngine } from "shiki/engine/javascript";
import { TextCache } from "./cache";
import type { Token, TokenKind } from "./tokens";

const GRAMMARS = {
  typescript: () => import("shiki/langs/typescript.mjs"),
  c: () => import("shiki/langs/c.mjs"),
  java: () => import("shiki/langs/java.mjs"),
  python: () => import("shiki/langs/python.mjs"),
} satisfies Record<string, LanguageInput>;

/** The grammar for each name that may follow a code fence. A close relative's grammar serves where one is missing. */
const LANGUAGES = new Map(
  Object.entries({
    typescript: "ts typescript js javascript json",
    c: "c h cpp c++",
    java: "java",
    python: "py python",
  }).flatMap(([grammar, names]) => names.split(" ").map((name) => [name, grammar as keyof typeof GRAMMARS])),
);

/** The grammars' scopes for each kind of token. The most specific scope wins, and "plain" undoes a wider one. */
const SCOPES: Record<TokenKind | "plain", string[]> = {
  plain: ["keyword.operator", "storage.type.function.arrow", "meta.template.expression"],
  keyword: ["keyword", "storage", "variable.language", "keyword.operator.new", "keyword.operator.expression"],
  type: ["entity.name.type", "entity.other.inherited-class", "support.type", "support.class"],
  call: ["entity.name.function", "support.function"],
  literal: ["string", "constant.numeric", "constant.language", "constant.character"],
  comment: ["comment"],
};
const KINDS = Object.keys(SCOPES) as (keyof typeof SCOPES)[];

/** A theme can give a token only a colour. So each kind gets a made-up one, and the style sheet has the real ones. */
const colourOf = (kind: keyof typeof SCOPES): string => `#00000${KINDS.indexOf(kind)}`;

const highlighter = createHighlighterCoreSync({
  engine: createJavaScriptRegexEngine({ forgiving: true }),
  langs: [],
  themes: [
    {
      name: "kinds",
      fg: colourOf("plain"),
      settings: KINDS.map((kind) => ({ scope: SCOPES[kind], settings: { foreground: colourOf(kind) } })),
    },
  ],
});

/** A grammar's patterns can be very slow on unusual text, so longer code and longer lines get no colour. */
const [MAX_CHARACTERS, MAX_LINE_LENGTH] = [20_000, 240];

async function tokenize(code: string, lang: keyof typeof GRAMMARS): Promise<Token[][]> {
  if (!highlighter.getLoadedLanguages().includes(lang)) await highlighter.loadLanguage(GRAMMARS[lang]);
  // With a time limit, the first lines would lose their colours while the grammar's patterns are being compiled.
  const limits = { tokenizeMaxLineLength: MAX_LINE_LENGTH, tokenizeTimeLimit: 0 };
  return highlighter.codeToTokensBase(code, { lang, theme: "kinds", ...limits }).map((line) =>
    line.map(({ content, color }): Token => {
      const kind = KINDS.find((one) => colourOf(one) === color);
      return kind && kind !== "plain" ? [content, kind] : [content];
    }),
  );
}

const known = new TextCache<Promise<Token[][]>>(300_000);

/** Gives the tokens of each line, or undefined if the language is unknown or the code is too long. */
export async function highlight(code: string, language: string): Promise<Token[][] | undefined> {
  const grammar = LANGUAGES.get(language.toLowerCase());
  if (!grammar || code.length > MAX_CHARACTERS) return undefined;
  return known.get(`${grammar} ${code}`, () => tokenize(code, grammar));
}
