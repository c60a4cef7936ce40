import type { ReactNode } from "react";
import { ScrollBox } from "./scroll-box";

/** What a block of code in Markdown becomes. */
export function CodeBlock({ children }: { children?: ReactNode }): ReactNode {
  return (
    <ScrollBox label="Code" className="code-block">
      <pre>{children}</pre>
    </ScrollBox>
  );
}
