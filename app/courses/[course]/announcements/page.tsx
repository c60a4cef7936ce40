import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { ActionButton } from "@/app/components/action-button";
import { Field } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { KeptTextArea } from "@/app/components/kept-text-area";
import { Pager } from "@/app/components/lists";
import { Prose } from "@/app/components/prose";
import { Seen } from "@/app/notifications/seen";
import { asUser } from "@/app/session";
import { authorize, may } from "@/course/access/authorize";
import { ANNOUNCEMENTS_PAGE, announcementsOf } from "@/course/notifications/announcements";
import { deleteAnnouncementAction, postAnnouncementAction } from "./actions";

export default async function Announcements(address: Address<"course">): Promise<ReactNode> {
  const { course, page } = await partsOf(address);
  const [member, announcements] = await asUser((user) =>
    Promise.all([authorize(user, course, "work"), announcementsOf(user, course, page)]),
  );
  const isInstructor = may(member, "manage");
  return (
    <main className="page">
      <Heading>Announcements</Heading>
      <Seen of="announcements" id={course} />
      {isInstructor && (
        <section className="panel" aria-label="New announcement">
          <Form action={postAnnouncementAction.bind(null, course)} button="Post to the course" done="Posted." clears>
            <Field label="Title" name="title" maxLength={100} />
            <KeptTextArea subject={`announcement/${course}`} label="Text, in Markdown" name="text" maxLength={10_000} />
          </Form>
        </section>
      )}
      {announcements.length === 0 && (
        <p className="empty">
          None yet.{" "}
          {isInstructor
            ? "Everyone in the course is notified of what you post."
            : "You will be notified when an instructor posts one."}
        </p>
      )}
      {announcements.map(({ id, title, text, author, time }) => (
        <article key={id} id={id} className="announcement">
          <div className="inline spread">
            <h2>{title}</h2>
            {isInstructor && (
              <ActionButton
                action={deleteAnnouncementAction.bind(null, course, id)}
                label={`Delete ${title}`}
                confirm="Delete this announcement for everyone? Mail that has been sent cannot be taken back."
              >
                Delete
              </ActionButton>
            )}
          </div>
          <div className="muted">
            {author}, {time}
          </div>
          <Prose text={text} />
        </article>
      ))}
      <Pager
        path={`/courses/${course}/announcements`}
        query={{}}
        page={page}
        hasMore={announcements.length === ANNOUNCEMENTS_PAGE}
      />
    </main>
  );
}
