import type { ReactNode } from "react";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { GradedAnswer } from "@/app/components/question/graded";
import { SittingForm } from "@/app/components/question/sitting-form";
import { reminder } from "@/app/components/reminder";
import { SubmissionTable } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import type { PublicProblem } from "@/course/assignments/visibility";
import { questionPage } from "@/course/sittings/question-page";
import { historyOf } from "@/course/submissions/lists";
import { readSubmission } from "@/course/submissions/read";
import { tryAgainAction } from "../../quizzes/actions";

export async function QuestionPage({
  course,
  problem: { id: slug, title, kind },
}: {
  course: string;
  problem: PublicProblem;
}): Promise<ReactNode> {
  const [{ sitting, obstacle, conditions, previous, next }, history] = await asUser((user) =>
    Promise.all([questionPage(user, course, slug), historyOf(user, course, slug)]),
  );
  const [last] = history;
  const submission = !sitting && last && (await asUser((user) => readSubmission(user, last.id)));
  return (
    <main className="page">
      <nav className="inline" aria-label="Homework">
        <Heading className="grow">{title}</Heading>
        {previous && <Link href={`/courses/${course}/problems/${previous}`}>Previous</Link>}
        {next && <Link href={`/courses/${course}/problems/${next}`}>Next</Link>}
      </nav>
      <p className="muted">{obstacle ?? (conditions && reminder(conditions))}</p>
      {sitting && <SittingForm key={sitting.id} sitting={sitting} />}
      {submission && <GradedAnswer submission={submission} />}
      {!sitting && !obstacle && (
        <Form
          action={tryAgainAction.bind(null, course, slug)}
          button={kind === "generated" ? "Try another" : "Try again"}
        />
      )}
      {last && <h2>Your submissions</h2>}
      {last && <SubmissionTable rows={history} empty="" />}
    </main>
  );
}
