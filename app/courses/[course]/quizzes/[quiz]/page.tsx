import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { SittingTotal } from "@/app/components/sitting-total";
import { Notes } from "@/app/components/standing/assignment";
import { ProblemTable } from "@/app/components/standing/problems";
import { totalOf } from "@/app/components/standing/wording";
import { Late } from "@/app/components/submission-table";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { sittingScores } from "@/course/grades/sitting-scores";
import { ownStanding } from "@/course/grades/standing";
import { type QuizOverview, quizOverview } from "@/course/sittings/overview";
import { counted } from "@/graders/report/wording";
import { startQuizAction } from "../actions";

const WHEN = {
  now: "when you hand in",
  due: "once it is due",
  close: "once it closes",
  never: "when staff release them",
};

function rulesOf({
  format,
  due,
  closes,
  isLate,
  isClosed,
  minutes,
  attemptLimit,
  counts,
  credit,
  anonymous,
  resultsShown,
  keysShown,
}: QuizOverview): string[] {
  const own =
    format === "survey"
      ? [
          due ? "What you have saved by the due time is handed in for you." : "Nothing counts until you hand in.",
          credit > 0 && `Answering on time earns ${counted(credit, "point")} of extra credit.`,
          anonymous ? "Staff see the answers without names." : "Staff can see your name beside what you write.",
        ]
      : [
          minutes &&
            `You have ${counted(minutes, "minute")} from the start${closes ? ", or until it closes if that is sooner" : ""}. The clock runs on if you leave.`,
          `${attemptLimit ? `You have ${counted(attemptLimit, "attempt")}` : "Attempts are not limited"}${attemptLimit === 1 ? "" : `, and the ${counts} counts`}.`,
          attemptLimit !== 1 && "An attempt counts as a whole, so answer every question in each, written ones too.",
          `Each answer is saved as you give it.${minutes || closes ? " When the time is up, what was saved is handed in." : " Nothing counts until you hand in."}`,
          `Scores show ${WHEN[keysShown === "now" ? "now" : resultsShown]}, and right answers ${WHEN[keysShown]}.`,
        ];
  const dates = [
    due && `${isLate ? "It was due" : "It is due"} ${due}.`,
    closes && `${isClosed ? "It closed" : "It closes"} ${closes}.`,
  ];
  return [...dates, ...own].filter((rule) => typeof rule === "string");
}

export default async function Quiz(address: Address<"course" | "quiz">): Promise<ReactNode> {
  const { course, quiz } = await partsOf(address);
  const [member, overview] = await asUser((user) =>
    Promise.all([authorize(user, course, "work"), quizOverview(user, course, quiz)]),
  );
  const [scores, { assignments }] = await asUser((user) =>
    Promise.all([sittingScores(user, course, quiz), ownStanding(user, course)]),
  );
  const standing = assignments.find(({ id }) => id === quiz);
  const graded = standing?.earned === undefined ? undefined : standing;
  const code = standing?.problems.filter(({ isInQuiz }) => !isInQuiz) ?? [];
  const { title, format, obstacle, hasOpen, sittings } = overview;
  return (
    <main className="page">
      <Heading>{title}</Heading>
      <ul>
        {rulesOf(overview).map((rule) => (
          <li key={rule}>{rule}</li>
        ))}
      </ul>
      {obstacle ? (
        <p>{obstacle}</p>
      ) : (
        <Form action={startQuizAction.bind(null, course, quiz)} button={hasOpen ? "Continue" : "Start"} />
      )}
      {may(member, "review") && (
        <p className="muted">
          Your own attempts count nowhere.{" "}
          {format === "survey" && (
            <Link href={`/courses/${course}/quizzes/${quiz}/results`}>See the class's answers</Link>
          )}
        </p>
      )}
      {sittings.length > 0 && <h2>Your attempts</h2>}
      {sittings.map(({ id, started, isFinished, daysLate, isCredited }) => (
        <div key={id} className="inline row">
          <Link href={`/sittings/${id}`}>Started {started}</Link>
          <span className="muted">
            {isFinished ? (isCredited ? "Handed in on time" : "Handed in") : "Not handed in"}
          </span>
          <Late days={daysLate} />
          <SittingTotal score={scores[id]} />
        </div>
      ))}
      {code.length > 0 && (
        <section aria-label="Code problems" className="assignment">
          <h2>Code problems</h2>
          <div className="muted">These count towards the quiz, and each is submitted on its own page.</div>
          <ProblemTable course={course} problems={code} />
        </section>
      )}
      {graded && (
        <section aria-label="Your grade" className="assignment">
          <div className="inline">
            <h2>Your grade</h2>
            <Notes assignment={graded} />
            <strong className="end">{totalOf(graded)}</strong>
          </div>
          <ProblemTable course={course} problems={graded.problems.filter(({ isInQuiz }) => isInQuiz)} />
        </section>
      )}
    </main>
  );
}
