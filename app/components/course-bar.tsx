import type { ReactNode } from "react";
import { may } from "@/course/access/authorize";
import { courseFor } from "@/course/courses/settings";
import { openRequests } from "@/course/review/threads";
import { asUser } from "../session";
import { Tabs } from "./tabs";

export async function CourseBar({ course }: { course: string }): Promise<ReactNode> {
  const { title, sample, member } = await asUser((user) => courseFor(user, course));
  const waiting = may(member, "review") ? await asUser((user) => openRequests(user, course)) : 0;
  const tabs = [
    ["Problems", "", "work"],
    ["Review", "/review", "review"],
    ["Submissions", "/submissions", "review"],
    [waiting > 0 ? `Requests (${waiting})` : "Requests", "/requests", "work"],
    ["Gradebook", "/gradebook", "review"],
    ["Assignments", "/assignments", "review"],
    ["Bank", "/bank", "manage"],
    ["Author", "/author", "manage"],
    ["People", "/people", "manage"],
    ["Log", "/log", "manage"],
    ["Settings", "/settings", "manage"],
  ] as const;
  return (
    <nav className="bar" aria-label="Course">
      <strong>{title}</strong>
      {sample && <span className="badge">Sample data</span>}
      <Tabs
        tabs={tabs
          .filter(([, , need]) => may(member, need))
          .map(([label, path]) => [label, `/courses/${course}${path}`])}
      />
    </nav>
  );
}
