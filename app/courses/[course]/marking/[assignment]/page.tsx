import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Table } from "@/app/components/lists";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { workloadOf } from "@/course/review/workload";
import { divideAction } from "../actions";
import { DivisionForms } from "./division-forms";

export default async function Marking(address: Address<"course" | "assignment">): Promise<ReactNode> {
  const { course, assignment } = await partsOf(address);
  const [member, workload] = await asUser((user) =>
    Promise.all([authorize(user, course, "review"), workloadOf(user, course, assignment)]),
  );
  const { title, shares } = workload;
  const isInstructor = may(member, "manage");
  return (
    <main className="page stacked">
      <div>
        <Link href={`/courses/${course}/review`}>Review</Link>
        <Heading>{`Marking of ${title}`}</Heading>
        <p className="muted">
          {shares.length > 0
            ? "Each marker's inbox, queue and Next keep to their share of the written answers, code and requests. A student with no marker is in everyone's."
            : `The marking is not divided, so all the staff share one inbox of its written answers and requests. ${isInstructor ? "Divide it to give each marker some students, whose code they then review too." : "An instructor can divide it."}`}
        </p>
      </div>
      {shares.length > 0 && (
        <Table label="Progress" heads={["Marker", "Students", "Answers and code marked"]}>
          {shares.map(({ marker, students, done, total }) => (
            <tr key={marker?.id ?? ""}>
              <td>{marker?.name ?? "No marker"}</td>
              <td>{students}</td>
              <td className="unbroken">
                {total > 0 && <progress value={done} max={total} aria-hidden />}{" "}
                {total > 0 ? `${done} of ${total}` : "Nothing to mark yet"}
              </td>
            </tr>
          ))}
        </Table>
      )}
      {shares.length > 0 && (
        <p className="muted">A student who gave different written answers in several attempts has each marked.</p>
      )}
      {isInstructor && <DivisionForms course={course} assignment={assignment} workload={workload} />}
      {isInstructor && shares.length > 0 && (
        <Form inline action={divideAction.bind(null, course, assignment, "nobody")} button="Stop dividing" />
      )}
    </main>
  );
}
