import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Form } from "@/app/components/form";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { Pager } from "@/app/components/lists";
import { NoticeRow } from "@/app/components/notice-row";
import { asUser } from "@/app/session";
import { notificationsOf } from "@/course/notifications/read";
import { markAllReadAction } from "./actions";

export default async function Notifications(address: Address): Promise<ReactNode> {
  const { page } = await partsOf(address);
  const { notices, hasMore } = await asUser((user) => notificationsOf(user, page));
  const hasSeveralCourses = new Set(notices.map(({ course }) => course)).size > 1;
  return (
    <main className="page">
      <div className="inline spread">
        <Heading>Notifications</Heading>
        {notices.some(({ isRead }) => !isRead) && <Form inline action={markAllReadAction} button="Mark all as read" />}
      </div>
      {notices.length === 0 ? (
        <p className="empty">Nothing yet. Comments, replies, marks and announcements from your courses appear here.</p>
      ) : (
        <ul className="link-rows" aria-label="Notifications">
          {notices.map(({ id, course, time, ...notice }) => (
            <NoticeRow key={id} {...notice} time={hasSeveralCourses ? `${course}, ${time}` : time} />
          ))}
        </ul>
      )}
      <Pager path="/notifications" query={{}} page={page} hasMore={hasMore} />
      <p className="muted">
        Mail and the calendar of your deadlines are set in <Link href="/account">your account</Link>.
      </p>
    </main>
  );
}
