import { ArrowLeft } from "lucide-react";
import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Statement } from "@/app/components/statement";
import { TypesetQuestions } from "@/app/markdown/typeset-questions";
import { asUser } from "@/app/session";
import { ProblemPanes } from "@/app/workbench/problem-panes";
import { previewWorkspace } from "@/course/authoring/preview";
import { CodePreview } from "./code-preview";
import { QuestionPreview } from "./question-preview";

interface Props {
  params: Promise<{ course: string; problem: string }>;
  searchParams: Promise<{ answers?: string }>;
}

export default async function Preview({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ course, problem: slug }, { answers }] = await Promise.all([params, searchParams]);
  const preview = await asUser((user) => previewWorkspace(user, course, slug, Boolean(answers)));
  const [workspace, api] = [`/courses/${course}/author/${slug}`, `/api/courses/${course}/workspaces/${slug}`];
  return (
    <>
      <nav className="toolbar" aria-label="Preview">
        <Link href={workspace}>
          <ArrowLeft /> Back to the files
        </Link>
        <span className="toolbar-status">
          What a student gets {answers ? "after" : "before"} answers are released. Nothing that you do here is stored.
        </span>
        <Link href={`${workspace}/preview${answers ? "" : "?answers=1"}`}>
          {answers ? "Without answers" : "With answers"}
        </Link>
      </nav>
      {preview.kind === "broken" && (
        <main className="page">
          <Heading>There is nothing to preview yet</Heading>
          <p className="notice">{preview.message}</p>
        </main>
      )}
      {preview.kind === "question" && (
        <main className="page">
          <Heading>{preview.title}</Heading>
          <TypesetQuestions questions={[preview.answered]}>
            <QuestionPreview key={`${preview.variant.version} ${preview.variant.seed}`} api={api} preview={preview} />
          </TypesetQuestions>
        </main>
      )}
      {preview.kind === "code" && (
        <ProblemPanes statement={<Statement problem={preview.problem} />} banned={preview.problem.banned}>
          <CodePreview
            api={api}
            starter={preview.problem.starter}
            banned={preview.problem.banned}
            programs={preview.programs}
          />
        </ProblemPanes>
      )}
    </>
  );
}
