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
  const { role } = await asUser((user) => authorize(user, course, "work"));
  const content = async (): Promise<ReactNode> => {
    if (role === "instructor" && !query.search) return <InstructorHome course={course} />;
    const standing = await asUser((user) => ownStanding(user, course));
    if (query.search) return <SearchResults course={course} standing={standing} text={query.search} />;
    if (role === "student") return <StudentHome course={course} standing={standing} />;
    return (
      <>
        <Inbox course={course} />
        <h2>Assignments, as a student gets them</h2>
        <AssignmentList course={course} standing={standing} />
      </>
    );
  };
  return (
    <main className="page home">
      <div className="inline spread">
        <Heading>{query.search ? "Search" : "Home"}</Heading>
        <SearchBox course={course} text={query.search} />
      </div>
      {await content()}
    </main>
  );
}
