// How Markdown that users wrote is rendered. Raw HTML stays text, links may lead only to the web, and diagrams become
// images, in which no script runs.
import type { Components, Options } from "react-markdown";
import remarkGfm from "remark-gfm";
import { CodeBlock } from "../components/code-block";
import { remarkFormulas } from "./dollars";

export interface UserText {
  text: string;
  /** SVG text by file name. */
  diagrams?: Record<string, string>;
  /** Renders without paragraphs, for use inside a label. */
  inline?: boolean;
}

export const REMARK_PLUGINS = [remarkGfm, remarkFormulas];
const BLOCKS: Components = { pre: CodeBlock };
const INLINE: Components = { ...BLOCKS, p: ({ children }) => <span className="phrase">{children}</span> };

export function optionsFor({ text, diagrams = {}, inline }: UserText): Options {
  const urlTransform = (target: string, attribute: string): string | undefined =>
    attribute === "src"
      ? `data:image/svg+xml,${encodeURIComponent(diagrams[target] ?? "")}`
      : target.match(/^(https?:|#).*/)?.[0];
  return { children: text, remarkPlugins: REMARK_PLUGINS, urlTransform, components: inline ? INLINE : BLOCKS };
}

/** Texts with the same key look the same. */
export function keyOf({ text, diagrams = {}, inline = false }: UserText): string {
  return JSON.stringify([text, inline, Object.entries(diagrams).filter(([name]) => text.includes(name))]);
}

/** False only if the text has neither a formula nor a block of code that names its language. */
export const mayNeedTypesetting = (text: string): boolean => /\$[^$]+\$|(```|~~~) *\w/.test(text);
