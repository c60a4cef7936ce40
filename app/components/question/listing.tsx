import type { ReactNode } from "react";
import { linesOf } from "@/graders/questions/parts";

interface Props {
  code: string;
  /** Gives what stands in place of a line's text. */
  wrap?: (text: ReactNode, number: number) => ReactNode;
}

export function Listing({ code, wrap = (text) => text }: Props): ReactNode {
  return (
    <ol className="listing">
      {[...linesOf(code).entries()].map(([index, line]) => (
        <li key={index}>{wrap(<code>{line || " "}</code>, index + 1)}</li>
      ))}
    </ol>
  );
}
