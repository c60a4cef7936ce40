import type { ReactNode } from "react";
import { Form } from "@/app/components/form";
import type { Syllabus } from "@/course/assignments/syllabus";
import { releaseAction } from "./actions";

export function Releases({
  course,
  assignment: { id, title, format, released, answersReleased },
}: {
  course: string;
  assignment: Syllabus["assignments"][number];
}): ReactNode {
  return (
    <>
      <span className="muted grow">
        {released ? "Released" : "Not released"}
        {answersReleased && ", with answers"}
      </span>
      <Form
        inline
        action={releaseAction.bind(null, course, id, "problems", !released)}
        button={released ? "Withdraw" : "Release"}
      />
      {format !== "survey" && (
        <Form
          inline
          action={releaseAction.bind(null, course, id, "answers", !answersReleased)}
          button={answersReleased ? "Hide answers" : "Release answers"}
          confirm={
            answersReleased
              ? undefined
              : `Show students the keys, explanations and hidden checks of ${title}? That includes students who can still submit, and hiding them again cannot take back what they have seen.`
          }
        />
      )}
    </>
  );
}
