import { type ReactNode, Suspense } from "react";
import { type Address, partsOf, withQuery } from "@/app/address";
import { TextArea } from "@/app/components/fields";
import { FindingView } from "@/app/components/finding";
import { Form } from "@/app/components/form";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { failureGroups, similarMutantsOf } from "@/course/review/groups";
import { counted, FINDING_TITLES, listed } from "@/graders/report/wording";
import { commentOnAllAction } from "../../actions";

/**
 * Names the mutants that fail in the same way. It is streamed in late, because the first visit has to grade the
 * problem's mutants.
 */
async function SimilarMutantNames({
  course,
  problem,
  failure,
}: Record<"course" | "problem" | "failure", string>): Promise<ReactNode> {
  const names = (await asUser((user) => similarMutantsOf(user, course, problem)))[failure];
  return (
    names && (
      <p>
        They fail like{" "}
        <strong>
          {listed(
            names.map((name) => `"${name}"`),
            "or",
          )}
        </strong>
        .
      </p>
    )
  );
}

export default async function Failures(address: Address<"course" | "problem">): Promise<ReactNode> {
  const { course, problem } = await partsOf(address);
  const { passing, groups } = await asUser((user) => failureGroups(user, course, problem));
  return (
    <>
      <p className="muted">
        Grouped by the first finding, its check and its scenario, or for a question by the answer. Passing everything:{" "}
        {counted(passing, "student")}. {groups.length === 0 && "Nobody fails so far."}
      </p>
      {groups.map(({ failure: { key, check, finding }, members }) => (
        <section key={key} className="panel" aria-label={`${FINDING_TITLES[finding.kind]} in ${check}`}>
          <div className="inline spread">
            <h2>
              {counted(members.length, "student")}: {FINDING_TITLES[finding.kind].toLowerCase()} in "{check}"
            </h2>
            <Link href={withQuery(`/courses/${course}/review/${problem}`, { failure: key })}>Review them</Link>
          </div>
          <Suspense>
            <SimilarMutantNames course={course} problem={problem} failure={key} />
          </Suspense>
          <details>
            <summary>
              For {members[0]?.name}: {finding.message}
            </summary>
            <FindingView finding={finding} />
          </details>
          <Form
            action={commentOnAllAction.bind(
              null,
              course,
              members.map(({ id }) => id),
            )}
            button={`Comment on all ${members.length}`}
            clears
          >
            <TextArea label="Comment" name="text" rows={2} />
          </Form>
        </section>
      ))}
    </>
  );
}
