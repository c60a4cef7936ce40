import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Bars } from "@/app/components/bars";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Filters, Table } from "@/app/components/lists";
import { asUser } from "@/app/session";
import { percent } from "@/course/formats/points";
import { type Distribution, statisticsOf } from "@/course/grades/statistics";
import { counted } from "@/graders/report/wording";

function Histogram({ bands }: Pick<Distribution, "bands">): ReactNode {
  return (
    <ol className="histogram" aria-label="Students by score">
      {[...bands.entries()].map(([band, size]) => (
        <li key={band}>
          <span>{size}</span>
          <div style={{ height: (80 * size) / Math.max(...bands) }} />
          <span className="muted">{band === 10 ? "100%" : `${band * 10}–`}</span>
        </li>
      ))}
    </ol>
  );
}

function Scores({
  scores: { count, unmarked, mean, median, possible, bands, isAllOrNothing },
  students,
}: {
  scores: Distribution;
  students: number;
}): ReactNode {
  const leftOut = unmarked > 0 && `Left out: ${counted(unmarked, "student")} with an answer to mark.`;
  if (count === 0) return <p className="muted">No scores yet. {leftOut || "They appear as students submit."}</p>;
  const ends = [
    { label: "Full marks", count: bands.at(-1) ?? 0 },
    { label: "No marks", count: bands[0] ?? 0 },
  ];
  return (
    <figure>
      {isAllOrNothing ? <Bars label="Students by score" bars={ends} total={count} /> : <Histogram bands={bands} />}
      <figcaption className="muted">
        {count} of {counted(students, "student")} with a score, each by the work that counts. Mean {mean} and median{" "}
        {median}, out of {possible}. {leftOut}
      </figcaption>
    </figure>
  );
}

export default async function Statistics(address: Address<"course" | "assignment">): Promise<ReactNode> {
  const { course, assignment, query } = await partsOf(address);
  const { title, isSurvey, sections, students, scores, problems } = await asUser((user) =>
    statisticsOf(user, course, assignment, query),
  );
  if (isSurvey) redirect(`/courses/${course}/quizzes/${assignment}/results`);
  return (
    <main className="page">
      <Heading>{title}</Heading>
      {sections.length > 0 && <Filters query={query} sections={sections} />}
      <Scores scores={scores} students={students} />
      {problems.map((problem) => (
        <section key={problem.slug} aria-label={problem.title} className="panel">
          <h2>
            <Link href={`/courses/${course}/review/${problem.slug}`}>{problem.title}</Link>
          </h2>
          <div className="halves">
            <Scores scores={problem.scores} students={students} />
            {problem.analysis && (
              <div>
                <p>
                  <strong>{problem.analysis.facility}%</strong> on first attempts, by{" "}
                  {counted(problem.analysis.answered, "student")}.
                </p>
                <Bars label="First answers" bars={problem.analysis.answers} total={problem.analysis.answered} />
              </div>
            )}
            {problem.scores.count > 0 && problem.checks.length > 0 && (
              <Table label="Pass rates" heads={["Check", "Passed", "Rate"]}>
                {problem.checks.map((check) => (
                  <tr key={check.id}>
                    <td>
                      {check.title} {check.hidden && <span className="badge">hidden</span>}
                    </td>
                    <td className="unbroken">
                      {check.passed} of {check.graded}
                    </td>
                    <td>{check.graded > 0 && `${percent(check.passed, check.graded)}%`}</td>
                  </tr>
                ))}
              </Table>
            )}
          </div>
        </section>
      ))}
    </main>
  );
}
