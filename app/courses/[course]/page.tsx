import Link from "next/link";
import type { ReactNode } from "react";
import { standing } from "@/app/components/result";
import { asUser } from "@/app/session";
import { syllabusOf } from "@/course/assignments/read";
import { historyOf } from "@/course/submissions/read";

export default async function Problems({ params }: { params: Promise<{ course: string }> }): Promise<ReactNode> {
  const { course } = await params;
  const [{ assignments }, history] = await asUser((user) =>
    Promise.all([syllabusOf(user, course), historyOf(user, course)]),
  );
  const ranked = history.toSorted((a, b) => (b.score ?? -1) - (a.score ?? -1));
  return (
    <main className="page">
      <h1>Problems</h1>
      {assignments.length === 0 && <p className="muted">Nothing has been released yet. Problems will appear here.</p>}
      {assignments.map(({ id: assignment, title: heading, released, problems }) => (
        <table key={assignment} aria-label={heading} className="problems">
          <thead>
            <tr>
              <th>
                <h2>
                  {heading}
                  {!released && <span className="muted"> (not released)</span>}
                </h2>
              </th>
              <th>Difficulty</th>
              <th>Your best score</th>
            </tr>
          </thead>
          <tbody>
            {problems.map(({ id, title, summary, difficulty }) => {
              const best = ranked.find(({ problem }) => problem === id);
              return (
                <tr key={id}>
                  <td>
                    <Link href={`/courses/${course}/problems/${id}`} prefetch={false}>
                      {title}
                    </Link>
                    <div className="muted">{summary}</div>
                  </td>
                  <td>{difficulty}</td>
                  <td>{best ? standing(best) : "Not submitted"}</td>
                </tr>
              );
            })}
          </tbody>
        </table>
      ))}
    </main>
  );
}
