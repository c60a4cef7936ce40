import type { ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";

interface Props {
  text: string;
  /** SVG text by file name. */
  diagrams?: Record<string, string>;
  /** For a label, which may hold no paragraph. */
  inline?: boolean;
}

const INLINE: Components = { p: ({ children }) => <span className="phrase">{children}</span> };

/** Raw HTML stays text, links go only to the web, and a diagram is an image, in which no script runs. */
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
