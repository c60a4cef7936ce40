import type { ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { CodeBlock } from "./code-block";

interface Props {
  text: string;
  /** SVG text by file name. */
  diagrams?: Record<string, string>;
  /** Renders without paragraphs, for use inside a label. */
  inline?: boolean;
}

const BLOCKS: Components = { pre: CodeBlock };
const INLINE: Components = { ...BLOCKS, p: ({ children }) => <span className="phrase">{children}</span> };

/** Parsing is the slowest part of a problem's page, and a whole class reads the same few texts. */
const parsed = new Map<string, ReactNode>();
const MAX_CACHED_CHARACTERS = 500_000;
let cachedCharacters = 0;

/**
 * Renders untrusted Markdown safely. Raw HTML stays text, links may lead only to the web, and diagrams become images,
 * in which no script runs.
 */
export function Prose({ text, diagrams = {}, inline }: Props): ReactNode {
  const url = (target: string, attribute: string): string | undefined =>
    attribute === "src"
      ? `data:image/svg+xml,${encodeURIComponent(diagrams[target] ?? "")}`
      : target.match(/^(https?:|#).*/)?.[0];
  const key = JSON.stringify([text, diagrams, inline]);
  if (!parsed.has(key)) {
    cachedCharacters += key.length;
    if (cachedCharacters > MAX_CACHED_CHARACTERS) {
      parsed.clear();
      cachedCharacters = key.length;
    }
    const components = inline ? INLINE : BLOCKS;
    parsed.set(key, Markdown({ children: text, remarkPlugins: [remarkGfm], urlTransform: url, components }));
  }
  return parsed.get(key);
}
