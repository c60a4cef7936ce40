import type { ReactNode } from "react";
import { latestAnnouncement } from "@/course/notifications/announcements";
import { unreadFeedback } from "@/course/notifications/read";
import { asUser } from "../session";
import { Link } from "./link";
import { NoticeRow } from "./notice-row";

const MOST_SHOWN = 3;

/** A student's unread feedback and the course's latest announcement. It is nothing if there is neither. */
export async function News({ course }: { course: string }): Promise<ReactNode> {
  const [{ notices, more }, announcement] = await asUser((user) =>
    Promise.all([unreadFeedback(user, course, MOST_SHOWN), latestAnnouncement(user, course)]),
  );
  if (notices.length === 0 && !announcement) return undefined;
  return (
    <section className="news" aria-label="News">
      <ul className="link-rows">
        {announcement && <NoticeRow kind="announcement" {...announcement} />}
        {notices.map((notice) => (
          <NoticeRow key={notice.id} {...notice} />
        ))}
      </ul>
      {more > 0 && <Link href="/notifications">{more} more unread</Link>}
    </section>
  );
}
