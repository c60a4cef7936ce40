import { Children, isValidElement, type ReactNode } from "react";
import Markdown, { type Components } from "react-markdown";
import remarkGfm from "remark-gfm";
import { CodeBlock } from "@/app/components/code-block";
import { Link } from "@/app/components/link";
import { ScrollBox } from "@/app/components/scroll-box";
import { anchorOf } from "./anchor";
import "./guide.css";

function textOf(content: ReactNode): string {
  return Children.toArray(content)
    .map((child) => (isValidElement<{ children?: ReactNode }>(child) ? textOf(child.props.children) : String(child)))
    .join("");
}

const COMPONENTS: Components = {
  h2: ({ children }) => <h2 id={anchorOf(textOf(children))}>{children}</h2>,
  // The pages link to each other by file name, as in "findings.md#the-checks".
  a: ({ href = "", children }) => <Link href={href.replace(/^([\w-]+)\.md/, "/guide/$1")}>{children}</Link>,
  pre: CodeBlock,
  table: ({ children }) => (
    <ScrollBox label="Table">
      <table>{children}</table>
    </ScrollBox>
  ),
};

/** Markdown from one of the guide's own pages. Text that users wrote goes through `Prose`, which trusts it less. */
export function GuideText({ text }: { text: string }): ReactNode {
  return (
    <div className="guide">
      <Markdown remarkPlugins={[remarkGfm]} components={COMPONENTS}>
        {text}
      </Markdown>
    </div>
  );
}
