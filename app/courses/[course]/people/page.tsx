import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Filters, Pager, Table } from "@/app/components/lists";
import { asUser } from "@/app/session";
import { siteMailer } from "@/course/accounts/mail";
import { peopleOf } from "@/course/people/members";
import { matches, sectionsAmong } from "@/course/people/search";
import { counted } from "@/graders/report/wording";
import { downloadInvitationsAction, inviteStaffAction, joiningAction, mailInvitationsAction } from "./actions";
import { ROLES, statusOf } from "./roles";

const PAGE = 100;

export default async function People(address: Address<"course">): Promise<ReactNode> {
  const { course, query, page } = await partsOf(address);
  const { code, people } = await asUser((user) => peopleOf(user, course));
  const students = people.filter(({ role, dropped }) => role === "student" && !dropped);
  const unclaimed = students.filter(({ account }) => !account).length;
  const rank = ({ role, dropped }: (typeof people)[number]): number => (dropped ? 2 : role === "student" ? 1 : 0);
  const shown = people.filter((person) => matches(person, query)).sort((a, b) => rank(a) - rank(b));
  const path = `/courses/${course}/people`;
  return (
    <main className="page">
      <Heading>People</Heading>
      <div className="panels">
        <section className="panel" aria-label="Roster">
          <h2>Roster</h2>
          <p>
            {counted(students.length, "student")}
            {unclaimed > 0 && `, of whom ${unclaimed} yet to join`}.{" "}
            <Link href={`${path}/import`}>Import a roster</Link> or{" "}
            <Link href={`/courses/${course}/gradebook/import?kind=drops`}>a list of dropped students</Link>
          </p>
          <div className="inline">
            {unclaimed > 0 && (
              <Form inline action={downloadInvitationsAction.bind(null, course)} button="Download their links" />
            )}
            {unclaimed > 0 && siteMailer() && (
              <Form inline action={mailInvitationsAction.bind(null, course, null)} button="Mail their links" />
            )}
          </div>
        </section>
        <section className="panel" aria-label="Course code">
          <h2>Course code</h2>
          <p>
            {code ? (
              <>
                Students {people.some(({ listed }) => listed) && "who are not on the roster "}can join at{" "}
                <Link href="/join">/join</Link> with <code>{code}</code>
              </>
            ) : (
              "Joining is closed."
            )}
          </p>
          {code && unclaimed > 0 && (
            <p className="muted">
              The code proves nothing about who joins, so it does not work for an address on the roster. Send those
              students their links.
            </p>
          )}
          <div className="inline">
            <Form
              inline
              action={joiningAction.bind(null, course, true)}
              button={code ? "Change the code" : "Open joining"}
            />
            {code && <Form inline action={joiningAction.bind(null, course, false)} button="Close joining" />}
          </div>
        </section>
        <section className="panel" aria-label="Invite staff">
          <h2>Invite staff</h2>
          <Form
            inline
            action={inviteStaffAction.bind(null, course)}
            button="Make a link"
            done="It works once, for seven days."
          >
            <Select label="Role to offer" name="role" options={{ ta: ROLES.ta, instructor: ROLES.instructor }} />
          </Form>
        </section>
      </div>
      <Filters query={query} search="Name, e-mail or id" sections={sectionsAmong(people)} />
      <Table label="People" heads={["Name", "E-mail or login", "Student id", "Section", "Role", "Status"]}>
        {shown.slice(page * PAGE, (page + 1) * PAGE).map((person) => (
          <tr key={person.id} className={person.dropped ? "muted" : undefined}>
            <td>
              <Link href={`${path}/${person.id}`}>{person.name}</Link>
            </td>
            <td>{person.email ?? person.login}</td>
            <td>{person.studentId}</td>
            <td>{person.section}</td>
            <td>{ROLES[person.role]}</td>
            <td>{statusOf(person)}</td>
          </tr>
        ))}
      </Table>
      {shown.length === 0 && <p className="muted">Nobody matches. Try part of a name.</p>}
      <Pager path={path} query={query} page={page} hasMore={shown.length > (page + 1) * PAGE} />
    </main>
  );
}
