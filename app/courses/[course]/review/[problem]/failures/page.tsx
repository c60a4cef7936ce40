import type { ReactNode } from "react";
import { type Address, partsOf, withQuery } from "@/app/address";
import { TextArea } from "@/app/components/fields";
import { FindingView } from "@/app/components/finding";
import { Form } from "@/app/components/form";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { similarMutantsOf } from "@/course/review/examples";
import { failureGroups } from "@/course/review/groups";
import { counted, FINDING_TITLES, listed } from "@/graders/report/wording";
import { commentOnAllAction } from "../../actions";

function SimilarMutantNames({ names }: { names: string[] | undefined }): ReactNode {
  const quoted = names?.map((name) => `"${name}"`);
  return (
    quoted && (
      <p>
        They fail like <strong>{listed(quoted, "or")}</strong>.
      </p>
    )
  );
}

export default async function Failures(address: Address<"course" | "problem">): Promise<ReactNode> {
  const { course, problem } = await partsOf(address);
  const [{ passing, groups }, { names, pending }] = await asUser((user) =>
    Promise.all([failureGroups(user, course, problem), similarMutantsOf(user, course, problem)]),
  );
  return (
    <>
      <p className="muted">
        Grouped by the first finding, its check and its scenario, or for a question by the answer. Passing everything:{" "}
        {counted(passing, "student")}. {groups.length === 0 && "Nobody fails so far."}
      </p>
      {groups.length > 0 && pending > 0 && (
        <p className="muted">
          The author's wrong solutions are still being graded, behind students' work. Come back later to see which of
          them each group fails like.
        </p>
      )}
      {groups.map(({ failure: { key, check, finding }, members }) => (
        <section key={key} className="panel" aria-label={`${FINDING_TITLES[finding.kind]} in ${check}`}>
          <div className="inline spread">
            <h2>
              {counted(members.length, "student")}: {FINDING_TITLES[finding.kind].toLowerCase()} in "{check}"
            </h2>
            <Link href={withQuery(`/courses/${course}/review/${problem}`, { failure: key, marker: "all" })}>
              Review them
            </Link>
          </div>
          <SimilarMutantNames names={names[key]} />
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
