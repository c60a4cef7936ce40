import type { ReactNode } from "react";
import { FileEditor } from "@/app/components/file-editor";
import { Link } from "@/app/components/link";
import { AnsweredView } from "@/app/components/question/answered";
import { Statement } from "@/app/components/statement";
import { asUser } from "@/app/session";
import { previewWorkspace } from "@/course/authoring/verification";

interface Props {
  params: Promise<{ course: string; problem: string }>;
  searchParams: Promise<{ answers?: string }>;
}

export default async function Preview({ params, searchParams }: Props): Promise<ReactNode> {
  const [{ course, problem: slug }, { answers }] = await Promise.all([params, searchParams]);
  const problem = await asUser((user) => previewWorkspace(user, course, slug, Boolean(answers)));
  const workspace = `/courses/${course}/author/${slug}`;
  return (
    <>
      <nav className="bar">
        <span className="muted grow">What a student gets {answers ? "after" : "before"} answers are released</span>
        <Link href={`${workspace}/preview${answers ? "" : "?answers=1"}`}>
          {answers ? "Without answers" : "With answers"}
        </Link>
        <Link href={workspace}>Back to the files</Link>
      </nav>
      {typeof problem === "string" ? (
        <p className="notice">{problem}</p>
      ) : "view" in problem ? (
        <main className="page">
          <AnsweredView answered={problem} />
        </main>
      ) : (
        <main className="split">
          <article className="pane">
            <Statement problem={problem} />
          </article>
          <div className="workbench">
            <FileEditor path="starter.ts" text={problem.starter} />
          </div>
        </main>
      )}
    </>
  );
}
