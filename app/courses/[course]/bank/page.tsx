import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { asUser } from "@/app/session";
import { catalogueOf } from "@/course/assignments/catalogue";
import { syllabusOf } from "@/course/assignments/syllabus";
import { Picker } from "./picker";

export default async function Bank(address: Address<"course">): Promise<ReactNode> {
  const { course, query } = await partsOf(address);
  const [entries, assignments] = await asUser((user) =>
    Promise.all([catalogueOf(user, course), syllabusOf(user, course)]),
  );
  return (
    <main className="page medium">
      <Heading>Bank</Heading>
      <p className="muted">
        Tick problems, and add them to an assignment. A problem can be in several, with its own attempts and points in
        each.
      </p>
      <Picker
        course={course}
        entries={entries}
        assignments={assignments.map(({ id, title }) => [id, title])}
        initial={assignments.find(({ id }) => id === query.for)?.id ?? ""}
      />
    </main>
  );
}
