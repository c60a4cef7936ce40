import type { ReactNode } from "react";
import Markdown from "react-markdown";
import remarkGfm from "remark-gfm";
import type { PublicProblem } from "../../course/visibility";

/** Raw HTML stays text, links go only to the web, and a diagram is an image, in which no script runs. */
function Prose({ text, diagrams }: { text: string; diagrams: PublicProblem["diagrams"] }): ReactNode {
  const url = (target: string, attribute: string): string | undefined =>
    attribute === "src"
      ? `data:image/svg+xml,${encodeURIComponent(diagrams[target] ?? "")}`
      : target.match(/^(https?:|#).*/)?.[0];
  return (
    <Markdown remarkPlugins={[remarkGfm]} urlTransform={url}>
      {text}
    </Markdown>
  );
}

export function Statement({
  problem: { title, statement, hints, explanation, diagrams },
}: {
  problem: PublicProblem;
}): ReactNode {
  // Each hint holds the next, so they open one at a time.
  const nested = hints.reduceRight<ReactNode>(
    (later, hint, index) => (
      <details key={hint}>
        <summary>
          Hint {index + 1} of {hints.length}
        </summary>
        <Prose text={hint} diagrams={diagrams} />
        {later}
      </details>
    ),
    undefined,
  );
  return (
    <>
      <h1>{title}</h1>
      <Prose text={statement} diagrams={diagrams} />
      {nested && <h2>Hints</h2>}
      {nested}
      {explanation && <h2>Explanation</h2>}
      {explanation && <Prose text={explanation} diagrams={diagrams} />}
    </>
  );
}
