import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import type { PublicProblem } from "../../course/assignments/visibility";
import { typesetUserText } from "../markdown/typeset";

/** A code problem's texts, which are typeset on the server. */
export async function Statement({
  problem: { title, statement, hints, explanation, diagrams },
}: {
  problem: PublicProblem;
}): Promise<ReactNode> {
  const [shownStatement, shownExplanation, ...shownHints] = await Promise.all(
    [statement, explanation ?? "", ...hints].map((text) => typesetUserText({ text, diagrams })),
  );
  // Each hint is nested in the one before it, so they open one at a time.
  const nested = hints.reduceRight<ReactNode>(
    (later, hint, index) => (
      <details key={hint}>
        <summary>
          Hint {index + 1} of {hints.length}
        </summary>
        {shownHints[index]}
        {later}
      </details>
    ),
    undefined,
  );
  return (
    <>
      <Heading>{title}</Heading>
      {shownStatement}
      {nested && <h2>Hints</h2>}
      {nested}
      {explanation && <h2>Explanation</h2>}
      {shownExplanation}
    </>
  );
}
