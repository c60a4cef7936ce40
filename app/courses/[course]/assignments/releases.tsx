import type { ReactNode } from "react";
import { ActionButton } from "@/app/components/action-button";
import { Chip } from "@/app/components/chip";
import type { Listed } from "@/course/assignments/syllabus";
import { releaseAction } from "./actions";

export function ReleaseChip({ assignment: { released, answersReleased } }: { assignment: Listed }): ReactNode {
  return (
    <Chip status={released ? "done" : "hidden"}>
      {released ? "Released" : "Not released"}
      {answersReleased && ", with answers"}
    </Chip>
  );
}

export function ReleaseButtons({ course, assignment }: { course: string; assignment: Listed }): ReactNode {
  const { id, title, format, released, answersReleased, warnings } = assignment;
  return (
    <>
      <ActionButton
        action={releaseAction.bind(null, course, id, "problems", !released)}
        ifUnsaved={released ? undefined : `Release ${title} without them? Students may then see it at once.`}
        confirm={
          !released && warnings.length > 0
            ? `${title} gives away work that is still open. ${warnings.join(" ")} Release it all the same?`
            : undefined
        }
      >
        {released ? "Withdraw" : "Release"}
      </ActionButton>
      {format !== "survey" && (released || answersReleased) && (
        <ActionButton
          action={releaseAction.bind(null, course, id, "answers", !answersReleased)}
          confirm={
            answersReleased
              ? undefined
              : `Show students the keys, explanations and hidden checks of ${title}? That includes students who can still submit, and hiding them again cannot take back what they have seen.`
          }
        >
          {answersReleased ? "Hide answers" : "Release answers"}
        </ActionButton>
      )}
    </>
  );
}

export function Spoilers({ assignment: { released, warnings } }: { assignment: Listed }): ReactNode {
  if (warnings.length === 0) return undefined;
  return (
    <details className={released ? "spoilers" : "muted"}>
      <summary>{released ? "It gives" : "Releasing it would give"} away work that is still open</summary>
      {warnings.map((text) => (
        <div key={text}>{text}</div>
      ))}
    </details>
  );
}
