import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Attempts, attemptsToRead } from "@/app/components/attempts";
import { Statement } from "@/app/components/statement";
import { asUser } from "@/app/session";
import { ProblemPanes } from "@/app/workbench/problem-panes";
import { readProblem } from "@/course/assignments/open-problem";
import { editorState } from "@/course/submissions/editor-state";
import { historyOf } from "@/course/submissions/lists";
import { readSubmission } from "@/course/submissions/read";
import { QuestionPage } from "./question-page";
import { Workbench } from "./workbench";

export default async function Problem(address: Address<"course" | "problem">): Promise<ReactNode> {
  const { course, problem: slug, query } = await partsOf(address);
  const problem = await asUser((user) => readProblem(user, course, slug));
  if (problem.kind !== "code") return <QuestionPage course={course} problem={problem} />;
  const [userId, { draft, latest, conditions }, history, reopened] = await asUser((user) =>
    Promise.all([
      user.id,
      editorState(user, course, slug),
      historyOf(user, course, slug, attemptsToRead(query)),
      query.from ? readSubmission(user, query.from) : undefined,
    ]),
  );
  const statement = (
    <>
      <Statement problem={problem} />
      <h2>Your submissions</h2>
      <Attempts
        rows={history}
        path={`/courses/${course}/problems/${slug}`}
        query={{ attempts: query.attempts }}
        empty="None yet. Press Submit when you want a score."
      />
    </>
  );
  return (
    <ProblemPanes key={`${userId}/${slug}`} statement={statement} banned={problem.banned}>
      <Workbench
        api={`/api/courses/${course}/problems/${slug}`}
        draftKey={`draft/${userId}/${course}/${slug}`}
        stored={draft ?? undefined}
        starter={problem.starter}
        latest={latest}
        reopened={reopened?.source}
        conditions={conditions}
        banned={problem.banned}
      />
    </ProblemPanes>
  );
}
