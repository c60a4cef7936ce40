import type { ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";

interface Props {
  text: string;
  /** SVG text by file name. */
  diagrams?: Record<string, string>;
  /** Renders without paragraphs, for use inside a label. */
  inline?: boolean;
}

const INLINE: Components = { p: ({ children }) => <span className="phrase">{children}</span> };

/**
 * Renders untrusted Markdown safely. Raw HTML stays text, links may lead only to the web, and diagrams become images,
 * in which no script runs.
 */
export function Prose({ text, diagrams = {}, inline }: Props): ReactNode {
  const url = (target: string, attribute: string): string | undefined =>
    attribute === "src"
      ? `data:image/svg+xml,${encodeURIComponent(diagrams[target] ?? "")}`
      : target.match(/^(https?:|#).*/)?.[0];
  return (
    <Markdown remarkPlugins={[remarkGfm]} urlTransform={url} components={inline ? INLINE : undefined}>
      {text}
    </Markdown>
  );
}
