import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Header } from "@/app/components/header/header";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { questionAnchor } from "@/app/components/question/anchor";
import { GradedAnswer } from "@/app/components/question/graded";
import { Navigator, type QuestionState } from "@/app/components/question/navigator";
import { SittingForm } from "@/app/components/question/sitting-form";
import { SittingTotal } from "@/app/components/sitting-total";
import { TypesetQuestions } from "@/app/markdown/typeset-questions";
import { asUser } from "@/app/session";
import { outOf } from "@/course/formats/points";
import { sittingScores } from "@/course/grades/sitting-scores";
import { readSitting } from "@/course/sittings/read";
import { readSubmission } from "@/course/submissions/read";
import { Unsent } from "./unsent";

export default async function Sitting(address: Address<"sitting">): Promise<ReactNode> {
  const { sitting } = await partsOf(address);
  const view = await asUser((user) => readSitting(user, sitting));
  const { courseId, assignment, anonymous, clock, submissionIds } = view;
  const submissions = await asUser((user) => Promise.all(submissionIds.map((id) => readSubmission(user, id))));
  const score =
    assignment && clock.isFinished
      ? (await asUser((user) => sittingScores(user, courseId, assignment.id)))[sitting]
      : undefined;
  const pointsFor = (id: string): string | undefined => {
    const answer = score?.answers[id];
    return answer && (answer.earned === undefined ? "Not marked yet" : outOf(answer.earned, answer.points));
  };
  const stateOf = (id: string): QuestionState["state"] => {
    const answer = score?.answers[id];
    if (answer?.earned === undefined) return "handed in";
    return answer.earned >= answer.points ? "full marks" : answer.earned > 0 ? "some marks" : "no marks";
  };
  const isSurvey = assignment?.format === "survey";
  return (
    <>
      <Header course={courseId} />
      <main className="page">
        <div className="inline spread">
          <Heading>{assignment?.title ?? "Question"}</Heading>
          <SittingTotal score={score} />
        </div>
        {isSurvey && (
          <p className="muted">
            {anonymous ? "Staff see the answers without names." : "Staff can see your name beside what you write."}
          </p>
        )}
        {clock.isFinished ? (
          <p role="status">
            <strong>Handed in.</strong> {isSurvey && "Thank you."}{" "}
            <Link href={`/courses/${courseId}${assignment ? `#${assignment.id}` : ""}`}>
              Back to your {isSurvey ? "course" : "grades"}
            </Link>
          </p>
        ) : (
          <TypesetQuestions questions={view.asked}>
            <SittingForm key={sitting} sitting={view} />
          </TypesetQuestions>
        )}
        {clock.isFinished && <Unsent sitting={sitting} />}
        <Navigator questions={submissions.map(({ id }) => ({ state: stateOf(id) }))} />
        {submissions.map((submission, index) => (
          <section
            key={submission.id}
            id={questionAnchor(index + 1)}
            tabIndex={-1}
            className="question"
            aria-label={`Question ${index + 1}`}
          >
            <div className="inline spread">
              <h2>Question {index + 1}</h2>
              <strong className="end">{pointsFor(submission.id)}</strong>
              <Link href={`/submissions/${submission.id}`}>Marks and requests</Link>
            </div>
            <TypesetQuestions questions={[submission.answered]}>
              <GradedAnswer submission={submission} />
            </TypesetQuestions>
          </section>
        ))}
      </main>
    </>
  );
}
