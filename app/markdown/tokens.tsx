import type { ReactNode } from "react";

export type TokenKind = "keyword" | "type" | "call" | "literal" | "comment";

/** A piece of a line of code. Its kind decides its colour, and a piece with no kind has the colour of the text. */
export type Token = [text: string, kind?: TokenKind];

export function Tokens({ line }: { line: Token[] }): ReactNode {
  return [...line.entries()].map(([index, [text, kind]]) =>
    kind ? (
      <span key={index} className={`code-${kind}`}>
        {text}
      </span>
    ) : (
      text
    ),
  );
}
