import type { ReactNode } from "react";
import { type Address, partsOf, withQuery } from "@/app/address";
import { Attempts, attemptsToRead } from "@/app/components/attempts";
import { Form } from "@/app/components/form";
import { Header } from "@/app/components/header/header";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Late } from "@/app/components/submission-table";
import { TypesetQuestions } from "@/app/markdown/typeset-questions";
import { Seen } from "@/app/notifications/seen";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { feedbackOn } from "@/course/review/feedback";
import { neighbouringRequests } from "@/course/review/inbox";
import { markingOf } from "@/course/review/marking";
import { neighboursOf } from "@/course/review/review-queue";
import { threadOn } from "@/course/review/threads";
import { attemptsOfSameAuthor } from "@/course/submissions/lists";
import { readSubmission } from "@/course/submissions/read";
import { isMarkedByStaff } from "@/graders/questions/parts";
import { retryAction } from "./actions";
import { AnswerInspection } from "./answer";
import { GradeSummary } from "./grade-summary";
import { Inspection, type InspectionProps } from "./inspection";
import { Marks } from "./marks";
import { Paging } from "./paging";
import { Rubric } from "./rubric";
import { ThreadView } from "./thread";

export default async function SubmissionPage(address: Address<"id">): Promise<ReactNode> {
  const { id, query: whole } = await partsOf(address);
  // The rest of the query is carried on to the next student, and the choice to list every attempt is not.
  const { attempts: _, ...query } = whole;
  const asStudent = query.as === "student";
  const [submission, feedback, thread] = await asUser((user) =>
    Promise.all([readSubmission(user, id, asStudent), feedbackOn(user, id, asStudent), threadOn(user, id)]),
  );
  const { courseId, problem, title, author, own, fault, received, daysLate, isAnswer } = submission;
  const isRun = !submission.scored;
  const hasKey = submission.answered && !isMarkedByStaff(submission.answered.view.kind);
  const isReviewing = feedback.isStaff && !own;
  // A run is in no review queue, so staff reach it only through a request.
  const isAnswering = isRun || query.from === "requests";
  const [marking, neighbours, attempts, viewer] = isReviewing
    ? await asUser((user) =>
        Promise.all([
          isRun ? undefined : markingOf(user, id),
          isAnswering ? neighbouringRequests(user, courseId, id) : neighboursOf(user, id, query),
          attemptsOfSameAuthor(user, id, attemptsToRead(whole)),
          authorize(user, courseId, "review"),
        ]),
      )
    : [];
  const problemPage = `/courses/${courseId}/problems/${problem}`;
  const reviewPage = `/courses/${courseId}/review/${problem}`;
  const carried = isAnswering ? { from: "requests" } : query;
  const pageOf = (other: string | undefined): string | undefined =>
    other && withQuery(`/submissions/${other}`, carried);
  const queue = isAnswering ? `/courses/${courseId}/requests` : withQuery(reviewPage, query);
  const key = `${id} ${asStudent}`;
  const conversation = (
    <ThreadView id={id} thread={thread} isRun={isRun} as={own ? "author" : isReviewing ? "staff" : "onlooker"} />
  );
  // A request is what staff have come for. It keeps its place once it is resolved, so that the page does not jump.
  const isRequestFirst = isRun || Boolean(isReviewing && thread);
  const parts: InspectionProps = {
    initial: submission,
    comments: feedback.comments,
    isReviewer: Boolean(marking),
    difference: marking?.difference,
    marks: (
      <>
        {isRequestFirst && conversation}
        {isRun ? (
          <p className="muted">This is a run of the visible checks. It used no attempt, and counts for no grade.</p>
        ) : (
          <GradeSummary id={id} feedback={feedback} withMarks={!marking} />
        )}
        {marking && <Marks id={id} feedback={feedback} marking={marking} />}
        {marking && <Rubric course={courseId} slug={problem} items={marking.rubric} />}
      </>
    ),
    conversation: !isRequestFirst && conversation,
    children: attempts && attempts.length > (isRun ? 0 : 1) && (
      <>
        <h2>Attempts</h2>
        <Attempts rows={attempts} path={`/submissions/${id}`} query={whole} empty="" />
      </>
    ),
  };
  return (
    <>
      <Header course={courseId} />
      <nav className="bar" aria-label="Submission">
        <Heading className="small-heading">{title}</Heading>
        {!isAnswer && <Link href={problemPage}>The problem</Link>}
        {hasKey && viewer && may(viewer, "manage") && <Link href={`${reviewPage}/regrade`}>Fix the key</Link>}
        <span className="grow">
          <strong>{author}</strong> <span className="muted">{received}</span> <Late days={daysLate} />
        </span>
        {own ? (
          !isAnswer && <Link href={`${problemPage}?from=${id}`}>Reopen in the editor</Link>
        ) : (
          <Link href={withQuery(`/submissions/${id}`, { ...query, as: asStudent ? "" : "student" })}>
            {asStudent ? "Back to the staff view" : "See what the student sees"}
          </Link>
        )}
        {neighbours && (
          <Paging key={id} queue={queue} previous={pageOf(neighbours.previous)} next={pageOf(neighbours.next)} />
        )}
      </nav>
      <Seen of="submission" id={id} />
      {fault && (
        <section className="notice" aria-label="Grader fault">
          <Form inline action={retryAction.bind(null, id)} button="Grade again">
            {fault}
          </Form>
        </section>
      )}
      {isAnswer ? (
        <TypesetQuestions questions={[submission.answered]}>
          <AnswerInspection key={key} {...parts} />
        </TypesetQuestions>
      ) : (
        <Inspection key={key} {...parts} />
      )}
    </>
  );
}
