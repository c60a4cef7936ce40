"use client";
import type { ReactNode } from "react";
import { withQuery } from "@/app/address";
import type { Submission } from "@/course/submissions/read";
import { stepsIn } from "@/graders/questions/view";
import { counted } from "@/graders/report/wording";
import { Link } from "../link";
import { useSubmission } from "../use-submission";
import { AnsweredView } from "./answered";

interface Props {
  submission: Submission;
  /** Where to go after a puzzle is solved. */
  onward?: ReactNode;
}

/** Shows a submitted answer. An answer to a puzzle waits in the queue, and the page refreshes once it is graded. */
export function GradedAnswer({ submission: { id, status, answered }, onward }: Props): ReactNode {
  useSubmission(answered ? undefined : id);
  if (!answered)
    return (
      <p role="status">
        {status === "set-aside"
          ? "The grader failed. The answer is stored, and staff can have it graded again."
          : "Replaying the schedule."}
      </p>
    );
  const watch = (whose: string, schedule: string | undefined): ReactNode =>
    schedule && (
      <Link href={withQuery(`/submissions/${id}/debug`, { schedule })}>
        Watch {whose}: {counted(stepsIn(schedule), "step")}
      </Link>
    );
  return (
    <AnsweredView answered={answered}>
      {answered.view.kind === "puzzle" && (
        <p className="inline">
          {watch("this schedule", answered.answer[0])} {watch("par", answered.key?.par)}
        </p>
      )}
      {answered.view.kind === "puzzle" && answered.share === 1 && onward && <div className="inline">{onward}</div>}
    </AnsweredView>
  );
}
