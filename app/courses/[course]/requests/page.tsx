import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Pager, Table } from "@/app/components/lists";
import { asUser } from "@/app/session";
import { REQUESTS } from "@/app/submissions/[id]/thread";
import { REQUESTS_PAGE, requestsIn } from "@/course/review/threads";

export default async function Requests(address: Address<"course">): Promise<ReactNode> {
  const { course, page } = await partsOf(address);
  const requests = await asUser((user) => requestsIn(user, course, page));
  return (
    <main className="page">
      <Heading>Requests</Heading>
      {requests.length === 0 ? (
        <p className="empty">
          None yet. A student can ask a question with Ask staff in the editor, and on any of their submissions can ask
          for a regrade or report a grading problem.
        </p>
      ) : (
        <Table wraps label="Requests" heads={["Problem", "By", "Latest message", "State"]}>
          {requests.map(({ submissionId, kind, author, problem, time, state, text }) => (
            <tr key={submissionId}>
              <td>
                <Link href={`/submissions/${submissionId}?from=requests`}>{problem}</Link>
                <div className="muted">{REQUESTS[kind]}</div>
              </td>
              <td>{author}</td>
              <td>
                {text.length > 120 ? `${text.slice(0, 120)}…` : text}
                <div className="muted">{time}</div>
              </td>
              <td>
                <span className={state === "waiting" ? "badge failed" : "badge"}>{state}</span>
              </td>
            </tr>
          ))}
        </Table>
      )}
      <Pager path={`/courses/${course}/requests`} query={{}} page={page} hasMore={requests.length === REQUESTS_PAGE} />
    </main>
  );
}
