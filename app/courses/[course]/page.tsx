import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { Inbox } from "@/app/components/inbox";
import { AssignmentList } from "@/app/components/standing/assignment-list";
import { asUser } from "@/app/session";
import { authorize } from "@/course/access/authorize";
import { ownStanding } from "@/course/grades/standing";
import { InstructorHome } from "./home/instructor";
import { SearchBox, SearchResults } from "./home/search";
import { StudentHome } from "./home/student";

export default async function Home(address: Address<"course">): Promise<ReactNode> {
  const { course, query } = await partsOf(address);
  const [{ role }, standing] = await asUser((user) =>
    Promise.all([authorize(user, course, "work"), ownStanding(user, course)]),
  );
  const homes = {
    student: <StudentHome course={course} standing={standing} />,
    ta: (
      <>
        <Inbox course={course} />
        <h2>Assignments, as a student gets them</h2>
        <AssignmentList course={course} standing={standing} />
      </>
    ),
    instructor: <InstructorHome course={course} />,
  };
  return (
    <main className="page home">
      <div className="inline spread">
        <Heading>{query.search ? "Search" : "Home"}</Heading>
        <SearchBox course={course} text={query.search} />
      </div>
      {query.search ? <SearchResults course={course} standing={standing} text={query.search} /> : homes[role]}
    </main>
  );
}
