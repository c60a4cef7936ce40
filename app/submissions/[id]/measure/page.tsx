import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Header } from "@/app/components/header/header";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { asUser } from "@/app/session";
import { benchmarkOf } from "@/course/debugging/measurements";
import { readSubmission } from "@/course/submissions/read";
import { Panel } from "./panel";
import "./measure.css";

export default async function Measure(address: Address<"id">): Promise<ReactNode> {
  const { id } = await partsOf(address);
  const [{ courseId, title, own, problem }, benchmark] = await asUser((user) =>
    Promise.all([readSubmission(user, id), benchmarkOf(user, id)]),
  );
  return (
    <>
      <Header course={courseId} />
      <main className="page">
        <div className="inline spread">
          <Heading>{`Throughput: ${title}`}</Heading>
          {own && (
            <Link className="end" href={`/courses/${courseId}/problems/${problem}?run=${id}`}>
              Back to the editor
            </Link>
          )}
          <Link href={`/submissions/${id}`}>The submission</Link>
        </div>
        <p className="muted">
          Your code{benchmark?.measuresStarter && ", the starter"} and a reference solution take turns on real threads.
          It earns no marks. Measure other problems too, and they can be set side by side here.
        </p>
        <Panel id={id} benchmark={benchmark ?? notFound()} />
      </main>
    </>
  );
}
