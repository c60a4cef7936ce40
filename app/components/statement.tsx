import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import type { PublicProblem } from "../../course/assignments/visibility";
import { Prose } from "./prose";

export function Statement({
  problem: { title, statement, hints, explanation, diagrams },
}: {
  problem: PublicProblem;
}): ReactNode {
  // Each hint is nested in the one before it, so they open one at a time.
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
      <Heading>{title}</Heading>
      <Prose text={statement} diagrams={diagrams} />
      {nested && <h2>Hints</h2>}
      {nested}
      {explanation && <h2>Explanation</h2>}
      {explanation && <Prose text={explanation} diagrams={diagrams} />}
    </>
  );
}
