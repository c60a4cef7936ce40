import { ClipboardCheck, Eye, Hand, type LucideIcon, Megaphone, MessageSquare, RefreshCw, Reply } from "lucide-react";
import type { ReactNode } from "react";
import type { Notice } from "@/course/notifications/wording";

const ICONS: Record<Notice["kind"], LucideIcon> = {
  comment: MessageSquare,
  marks: ClipboardCheck,
  grade: RefreshCw,
  regrade: RefreshCw,
  results: Eye,
  reply: Reply,
  request: Hand,
  announcement: Megaphone,
};

/** One line of a list with the class `link-rows`. */
export function NoticeRow({ kind, headline, time, isRead, path }: Omit<Notice, "id" | "course">): ReactNode {
  const Icon = ICONS[kind];
  return (
    <li className={isRead ? undefined : "unread"}>
      <Icon />
      {/* A plain link loads the whole page, so that the header counts the unread notifications again. */}
      <a href={path}>{headline}</a>
      {!isRead && <span className="badge">New</span>}
      <span className="muted when">{time}</span>
    </li>
  );
}
