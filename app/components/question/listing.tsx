import type { ReactNode } from "react";
import { useMadeInBrowser, usePrepared } from "@/app/markdown/prepared";
import { Tokens } from "@/app/markdown/tokens";
import { linesOf } from "@/graders/questions/parts";

interface Props {
  code: string;
  /** Wraps a line's text, as with a checkbox or a marker. */
  wrap?: (text: ReactNode, number: number) => ReactNode;
}

/** Numbered lines of code, coloured as TypeScript. */
export function Listing({ code, wrap = (text) => text }: Props): ReactNode {
  const { listings } = usePrepared();
  const made = useMadeInBrowser(listings.has(code) ? undefined : code, async () =>
    (await import("@/app/markdown/highlighter")).highlight(code, "ts"),
  );
  const tokens = listings.get(code) ?? made;
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable
    <ol className="listing" aria-label="Code" tabIndex={0}>
      {[...linesOf(code).entries()].map(([index, line]) => (
        <li key={index}>
          {wrap(<code>{line ? <Tokens line={tokens?.[index] ?? [[line]]} /> : " "}</code>, index + 1)}
        </li>
      ))}
    </ol>
  );
}
