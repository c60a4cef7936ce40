import type { ReactNode } from "react";
import { linesOf } from "@/graders/questions/parts";

interface Props {
  code: string;
  /** Wraps a line's text, as with a checkbox or a marker. */
  wrap?: (text: ReactNode, number: number) => ReactNode;
}

export function Listing({ code, wrap = (text) => text }: Props): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable
    <ol className="listing" aria-label="Code" tabIndex={0}>
      {[...linesOf(code).entries()].map(([index, line]) => (
        <li key={index}>{wrap(<code>{line || " "}</code>, index + 1)}</li>
      ))}
    </ol>
  );
}
