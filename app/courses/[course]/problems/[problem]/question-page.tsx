import { ArrowRight } from "lucide-react";
import type { ReactNode } from "react";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { GradedAnswer } from "@/app/components/question/graded";
import { SittingForm } from "@/app/components/question/sitting-form";
import { reminder } from "@/app/components/reminder";
import { SubmissionTable } from "@/app/components/submission-table";
import { TypesetQuestions } from "@/app/markdown/typeset-questions";
import { asUser } from "@/app/session";
import type { PublicProblem } from "@/course/assignments/visibility";
import { nextPuzzle } from "@/course/debugging/next-puzzle";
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
  const isWon = kind === "puzzle" && submission && submission.answered?.share === 1;
  const following = isWon && (await asUser((user) => nextPuzzle(user, course, slug)));
  const again = !sitting && !obstacle && (
    <Form
      inline={isWon}
      action={tryAgainAction.bind(null, course, slug)}
      button={isWon ? "Play again" : kind === "generated" ? "Try another" : "Try again"}
    />
  );
  const onward = (
    <>
      <Link className="button primary" href={`/courses/${course}${following ? `/problems/${following.slug}` : ""}`}>
        {following ? `Next puzzle: ${following.title}` : "No puzzle is left. Back to the course"} <ArrowRight />
      </Link>
      {again}
    </>
  );
  return (
    <main className="page">
      <nav className="inline" aria-label="Homework">
        <Heading className="grow">{title}</Heading>
        {previous && <Link href={`/courses/${course}/problems/${previous}`}>Previous</Link>}
        {next && <Link href={`/courses/${course}/problems/${next}`}>Next</Link>}
      </nav>
      <p className="muted">{obstacle ?? (conditions && reminder(conditions))}</p>
      <TypesetQuestions questions={submission ? [submission.answered] : (sitting?.asked ?? [])}>
        {sitting && <SittingForm key={sitting.id} sitting={sitting} />}
        {submission && <GradedAnswer submission={submission} onward={onward} />}
      </TypesetQuestions>
      {!isWon && again}
      {last && <h2>Your submissions</h2>}
      {last && <SubmissionTable rows={history} empty="" />}
    </main>
  );
}
