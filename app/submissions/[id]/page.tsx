import Link from "next/link";
import type { ReactNode } from "react";
import { retryAction } from "@/app/actions";
import { Form } from "@/app/components/form";
import { timeOf } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import { readSubmission } from "@/course/submissions/read";
import { Review } from "./review";

export default async function SubmissionPage({ params }: { params: Promise<{ id: string }> }): Promise<ReactNode> {
  const { id } = await params;
  const submission = await asUser((user) => readSubmission(user, id));
  const { courseId, problem, title, author, own, status, fault } = submission;
  const problemPage = `/courses/${courseId}/problems/${problem}`;
  return (
    <>
      <nav className="bar">
        <Link href={problemPage}>{title}</Link>
        <span className="muted grow">
          {author}, {timeOf(submission)}
        </span>
        {own ? (
          <Link href={`${problemPage}?from=${id}`}>Reopen in the editor</Link>
        ) : (
          <Link href={`/courses/${courseId}/submissions`}>All submissions</Link>
        )}
      </nav>
      {status === "set-aside" && fault && (
        <div className="notice">
          <Form inline action={retryAction.bind(null, id)} button="Grade again">
            {fault}
          </Form>
        </div>
      )}
      <Review key={id} initial={submission} />
    </>
  );
}
