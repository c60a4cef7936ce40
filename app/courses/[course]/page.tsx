import Link from "next/link";
import type { ReactNode } from "react";
import { standing } from "@/app/components/result";
import { asUser } from "@/app/session";
import { problemsOf } from "@/course/problems";
import { historyOf } from "@/course/submissions/read";

export default async function Problems({ params }: { params: Promise<{ course: string }> }): Promise<ReactNode> {
  const { course } = await params;
  const [problems, history] = await asUser((user) => Promise.all([problemsOf(user, course), historyOf(user, course)]));
  const ranked = history.toSorted((a, b) => (b.score ?? -1) - (a.score ?? -1));
  return (
    <main className="page">
      <h1>Problems</h1>
      <table>
        <thead>
          <tr>
            <th>Problem</th>
            <th>Your best score</th>
          </tr>
        </thead>
        <tbody>
          {problems.map(({ id, title, summary }) => {
            const best = ranked.find(({ problem }) => problem === id);
            return (
              <tr key={id}>
                <td>
                  <Link href={`/courses/${course}/problems/${id}`}>{title}</Link>
                  <div className="muted">{summary}</div>
                </td>
                <td>{best ? standing(best) : "Not submitted"}</td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </main>
  );
}
