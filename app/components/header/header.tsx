import { BookOpen, Check, ChevronsUpDown, CircleUser, Plus, ShieldCheck, UserCog } from "lucide-react";
import type { ReactNode } from "react";
import { currentUser } from "@/app/session";
import { isAdministrator, may } from "@/course/access/authorize";
import { coursesOf } from "@/course/courses/settings";
import { unreadCount } from "@/course/notifications/read";
import { openRequests } from "@/course/review/threads";
import { Bell } from "./bell";
import { HeaderMenu, MenuLink, MenuSeparator } from "./menu";
import { Navigation } from "./navigation";
import { PlainHeader } from "./plain-header";
import { SignOut } from "./sign-out";

interface Props {
  /** The course that the page is in. On other pages, a user with a single course keeps that course's header. */
  course?: string;
  isAdministration?: boolean;
}

export async function Header({ course: id, isAdministration }: Props): Promise<ReactNode> {
  const user = await currentUser();
  if (!user) return <PlainHeader />;
  const [courses, administers, unread] = await Promise.all([coursesOf(user), isAdministrator(user), unreadCount(user)]);
  const only = courses.length === 1 && !isAdministration ? courses[0] : undefined;
  const course = id ? courses.find((one) => one.id === id) : only;
  const waiting = course && may(course, "review") ? await openRequests(user, course.id) : 0;
  return (
    <header className="header">
      <HeaderMenu
        className="brand"
        trigger={
          <>
            <span className="clipped">{course?.title ?? (isAdministration ? "Administration" : "Racecourse")}</span>
            <ChevronsUpDown />
          </>
        }
      >
        {courses.map((one) => (
          <MenuLink key={one.id} href={`/courses/${one.id}`}>
            <Check opacity={one === course ? 1 : 0} /> {one.title}
          </MenuLink>
        ))}
        {courses.length > 0 && <MenuSeparator />}
        <MenuLink href="/join">
          <Plus /> Join a course
        </MenuLink>
        {administers && (
          <MenuLink href="/admin">
            <ShieldCheck /> Administration
          </MenuLink>
        )}
      </HeaderMenu>
      {course?.sample && <span className="badge">Sample data</span>}
      {course && <Navigation area={{ course: course.id, role: course.role, openRequests: waiting }} />}
      {isAdministration && <Navigation area="administration" />}
      <Bell rendered={{ unread }} />
      <HeaderMenu
        align="end"
        label={`Account: ${user.name}`}
        trigger={
          <>
            <CircleUser /> <span className="clipped account-name">{user.name}</span>
          </>
        }
      >
        <MenuLink href="/account">
          <UserCog /> Account
        </MenuLink>
        <MenuLink href="/guide">
          <BookOpen /> Guide
        </MenuLink>
        <MenuSeparator />
        <SignOut />
      </HeaderMenu>
    </header>
  );
}
