import { Children, isValidElement, type ReactNode } from "react";
import type { Components } from "react-markdown";
import { CodeBlock } from "@/app/components/code-block";
import { Link } from "@/app/components/link";
import { ScrollBox } from "@/app/components/scroll-box";
import { TextCache } from "@/app/markdown/cache";
import { REMARK_PLUGINS } from "@/app/markdown/options";
import { typeset } from "@/app/markdown/typeset";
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

const known = new TextCache<Promise<ReactNode>>(200_000);

/** Markdown from one of the guide's own pages. Text that users wrote goes through `Prose`, which trusts it less. */
export async function GuideText({ text }: { text: string }): Promise<ReactNode> {
  const options = { children: text, remarkPlugins: REMARK_PLUGINS, components: COMPONENTS };
  return <div className="guide">{await known.get(text, () => typeset(options))}</div>;
}
