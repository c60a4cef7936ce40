import { ArrowUp } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/app/components/action-button";
import { Link } from "@/app/components/link";
import { Table } from "@/app/components/lists";
import { Stamped } from "@/app/components/stamped";
import { stampOfDates } from "@/course/assignments/dates";
import type { Listed } from "@/course/assignments/syllabus";
import { counted } from "@/graders/report/wording";
import { moveAssignmentAction } from "./actions";
import { ReleaseButtons, ReleaseChip, Spoilers } from "./releases";

const DATES = [
  ["opensAt", "Opens"],
  ["dueAt", "Due"],
  ["closesAt", "Closes"],
] as const;

function DateFields({ assignment: { id, title, dates } }: { assignment: Listed }): ReactNode {
  return (
    <Stamped name={`stamp.${id}`} stamp={stampOfDates(dates)}>
      <div className="dates">
        {DATES.map(([name, label]) => (
          <label key={name}>
            <span className="date-name">{label}</span>
            <input
              type="datetime-local"
              name={`${name}.${id}`}
              aria-label={`${title}: ${label}`}
              defaultValue={dates[name]}
            />
          </label>
        ))}
      </div>
    </Stamped>
  );
}

interface Props {
  course: string;
  assignments: Listed[];
  /** Whether the reader may change the dates and the order. */
  manages: boolean;
}

export function DateTable({ course, assignments, manages }: Props): ReactNode {
  const dateHeads = (
    <div className="dates">
      {DATES.map(([name, label]) => (
        <span key={name}>{label}</span>
      ))}
    </div>
  );
  return (
    <div className="date-table">
      <Table label="Assignments" heads={["Assignment", dateHeads, "Students"]}>
        {assignments.map((assignment, index) => {
          const { id, title, format, released, problems, dates } = assignment;
          const outdated = problems.filter(({ isOutdated }) => isOutdated).length;
          return (
            <tr key={id}>
              <td>
                {manages ? <Link href={`/courses/${course}/assignments/${id}`}>{title}</Link> : title}
                <div className="muted">
                  {format !== "homework" && <span className="badge">{format}</span>}{" "}
                  {counted(problems.length, "problem")}
                  {outdated > 0 && `, ${outdated} with a newer version`}{" "}
                  {format === "survey" && <Link href={`/courses/${course}/quizzes/${id}/results`}>Answers</Link>}
                </div>
                {released && <Spoilers assignment={assignment} />}
              </td>
              <td>
                {manages ? (
                  <DateFields assignment={assignment} />
                ) : (
                  <div className="dates">
                    {DATES.map(([name, label]) => (
                      <span key={name}>
                        <span className="date-name">{label} </span>
                        {dates[name].replace("T", " ") || "–"}
                      </span>
                    ))}
                  </div>
                )}
              </td>
              <td>
                <div className="inline">
                  <ReleaseChip assignment={assignment} />
                  <span className="inline end">
                    <ReleaseButtons course={course} assignment={assignment} />
                    {manages && index > 0 && (
                      <ActionButton action={moveAssignmentAction.bind(null, course, id)} label={`Move ${title} up`}>
                        <ArrowUp />
                      </ActionButton>
                    )}
                  </span>
                </div>
              </td>
            </tr>
          );
        })}
      </Table>
    </div>
  );
}
