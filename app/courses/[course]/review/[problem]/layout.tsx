import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { Tabs } from "@/app/components/tabs";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { openProblem, readProblem } from "@/course/assignments/open-problem";

export default async function ReviewLayout({
  params,
  children,
}: {
  params: Promise<{ course: string; problem: string }>;
  children: ReactNode;
}): Promise<ReactNode> {
  const { course, problem } = await params;
  const [member, { title }, { terms }] = await asUser((user) =>
    Promise.all([
      authorize(user, course, "review"),
      readProblem(user, course, problem),
      openProblem(user, course, problem),
    ]),
  );
  const path = `/courses/${course}/review/${problem}`;
  const tabs: [string, string][] = [
    ["Queue", path],
    ["Failures", `${path}/failures`],
    ["Fix and regrade", `${path}/regrade`],
  ];
  return (
    <main className="page">
      <div className="inline spread">
        <Heading>{title}</Heading>
        <span className="muted">{terms ? `In ${terms.title}` : "In no assignment"}</span>
      </div>
      <nav className="inline subtabs" aria-label="Review">
        <Tabs tabs={may(member, "manage") ? tabs : tabs.slice(0, 2)} />
      </nav>
      {children}
    </main>
  );
}
