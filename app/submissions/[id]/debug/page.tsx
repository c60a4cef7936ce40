import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Header } from "@/app/components/header/header";
import { asUser } from "@/app/session";
import { debugTargetOf } from "@/course/debugging/debugger";
import { historyOf } from "@/course/submissions/lists";
import { readSubmission } from "@/course/submissions/read";
import { replayOfTrace } from "@/graders/debugger/replay";
import { findingKind } from "@/graders/questions/schema";
import type { CheckResult } from "@/graders/report/report";
import { Session } from "./session";

export default async function Debug(address: Address<"id">): Promise<ReactNode> {
  const { id, query } = await partsOf(address);
  const draft = query.code === "draft";
  const [submission, { source, info, asked, revision, quizId }] = await asUser((user) =>
    Promise.all([readSubmission(user, id), debugTargetOf(user, id, draft)]),
  );
  const { courseId, problem, own, checks } = submission;
  const history = own && !asked ? await asUser((user) => historyOf(user, courseId, problem)) : [];
  const isMeant = (check: CheckResult): boolean =>
    query.scenario
      ? check.finding?.scenario?.text === query.scenario && check.finding.schedule === (query.schedule ?? "")
      : Boolean(check.finding?.trace) && (!query.check || check.id === query.check);
  const finding = checks.find(isMeant)?.finding;
  const goal = findingKind.safeParse(query.goal ?? finding?.kind).data;
  const opening =
    asked ??
    (query.scenario
      ? { scenario: query.scenario, size: Number(query.size) | 0 }
      : finding?.scenario && { scenario: finding.scenario.text, size: finding.scenario.size });
  const schedule = query.schedule ?? (query.scenario ? "" : finding?.schedule) ?? "";
  const problemPage = `/courses/${courseId}/problems/${problem}`;
  const back = asked
    ? {
        label: `Back to the ${quizId ? "quiz" : "puzzle"}`,
        href: quizId ? `/courses/${courseId}/quizzes/${quizId}` : problemPage,
      }
    : { label: "Back to the editor", href: `${problemPage}?run=${id}` };
  return (
    <>
      <Header course={courseId} />
      <Session
        key={`${id} ${draft}`}
        id={id}
        title={submission.title}
        source={source}
        back={own ? back : undefined}
        draft={revision}
        others={
          own && !asked
            ? history.filter((other) => other.id !== id).map((other) => [other.id, other.received])
            : undefined
        }
        signatures={asked ? undefined : { sizeName: info.sizeName ?? "size", operations: info.operations ?? [] }}
        opening={opening && { scenario: opening.scenario, size: opening.size, schedule, goal }}
        recorded={!opening && finding ? replayOfTrace(finding) : undefined}
        step={Number(query.step) | 0}
        finding={draft ? undefined : finding && { kind: finding.kind, message: finding.message }}
      />
    </>
  );
}
