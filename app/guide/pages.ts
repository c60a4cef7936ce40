// The students' pages of the manual. They are read from docs/students/, so the site and the repository show one text.
import { readFile } from "node:fs/promises";
import { packagePath } from "../../graders/installation/package-root";

/** In the order of reading. No other name is ever turned into a path. */
export const PAGE_NAMES = [
  "first-problem",
  "shared-memory",
  "findings",
  "debugger",
  "quizzes",
  "notifications",
] as const;
type PageName = (typeof PAGE_NAMES)[number];

interface GuidePage {
  name: PageName;
  title: string;
  /** The first paragraph. */
  summary: string;
  /** The Markdown that follows the title. */
  body: string;
}

export const isPageName = (name: string): name is PageName => PAGE_NAMES.some((known) => known === name);

export async function readPage(name: PageName): Promise<GuidePage> {
  const text = await readFile(packagePath("docs", "students", `${name}.md`), "utf8");
  const [heading = "", ...paragraphs] = text.split(/\r?\n\r?\n/);
  return { name, title: heading.replace(/^# |`/g, ""), summary: paragraphs[0] ?? "", body: paragraphs.join("\n\n") };
}
