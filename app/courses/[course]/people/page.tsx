import type { ReactNode } from "react";
import { inviteAction, joiningAction, roleAction } from "@/app/actions";
import { Form } from "@/app/components/form";
import { asUser } from "@/app/session";
import { rosterOf } from "@/course/courses";

const STAFF = (
  <>
    <option value="ta">TA</option>
    <option value="instructor">Instructor</option>
  </>
);

export default async function People({ params }: { params: Promise<{ course: string }> }): Promise<ReactNode> {
  const { course } = await params;
  const { code, memberships } = await asUser((user) => rosterOf(user, course));
  return (
    <main className="page">
      <h1>People</h1>
      <h2>Course code</h2>
      <div className="inline">
        {code ? (
          <span>
            Students join with <code>{code}</code>
          </span>
        ) : (
          <span>Joining is closed.</span>
        )}
        <Form
          inline
          action={joiningAction.bind(null, course, true)}
          button={code ? "Change the code" : "Open joining"}
        />
        {code && <Form inline action={joiningAction.bind(null, course, false)} button="Close joining" />}
      </div>
      <h2>Invite staff</h2>
      <p className="muted">A link works once, for seven days. Send it to one person.</p>
      <Form inline action={inviteAction.bind(null, course)} button="Make a link">
        <select name="role" aria-label="Role to offer">
          {STAFF}
        </select>
      </Form>
      <h2>Members</h2>
      <table>
        <thead>
          <tr>
            <th>Name</th>
            <th>E-mail</th>
            <th>Role</th>
          </tr>
        </thead>
        <tbody>
          {memberships.map(({ role, user }) => (
            <tr key={user.id + role}>
              <td>{user.name}</td>
              <td>{user.email}</td>
              <td>
                <Form inline action={roleAction.bind(null, course, user.id)} button="Apply">
                  <select name="role" defaultValue={role} aria-label={`Role of ${user.name}`}>
                    <option value="student">Student</option>
                    {STAFF}
                    <option value="none">Remove from the course</option>
                  </select>
                </Form>
              </td>
            </tr>
          ))}
        </tbody>
      </table>
    </main>
  );
}
