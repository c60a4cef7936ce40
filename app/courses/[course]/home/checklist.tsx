import { Circle, CircleCheck } from "lucide-react";
import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import type { Checklist } from "@/course/courses/checklist";

const STEPS: { key: keyof Checklist; title: string; path: string; text: string }[] = [
  {
    key: "hasTriedProblem",
    title: "Try a problem",
    path: "bank",
    text: "See what your students will see. Your own work counts in no grade.",
  },
  {
    key: "hasDeadline",
    title: "Set the dates",
    path: "assignments",
    text: "Each topic has a ready assignment. Date the ones that you want, or make your own.",
  },
  {
    key: "hasReleased",
    title: "Release an assignment",
    path: "assignments",
    text: "Students see it once it is released and its opening time has come.",
  },
  {
    key: "hasStudents",
    title: "Bring in the class",
    path: "people",
    text: "Import a roster, or give out the course code.",
  },
  {
    key: "hasOtherStaff",
    title: "Invite staff, if you have any",
    path: "people",
    text: "Teaching assistants mark answers and reply to requests.",
  },
];

export function ChecklistView({ course, checklist }: { course: string; checklist: Checklist }): ReactNode {
  return (
    <section aria-label="Get the course ready">
      <h2>Get the course ready</h2>
      <ol className="checklist">
        {STEPS.map(({ key, title, path, text }) => (
          <li key={key}>
            {checklist[key] ? (
              <CircleCheck className="passed" role="img" aria-label="Done" />
            ) : (
              <Circle className="muted" />
            )}
            <div>
              <Link href={`/courses/${course}/${path}`}>{title}</Link>
              <div className="muted">{text}</div>
            </div>
          </li>
        ))}
      </ol>
      <p className="muted">When the first student submits, this page shows how the course is going.</p>
    </section>
  );
}
