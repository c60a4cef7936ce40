// The pages that the header offers to each role.
import {
  BookOpen,
  CalendarDays,
  ClipboardCheck,
  FileCode,
  Gauge,
  House,
  Inbox,
  Library,
  type LucideIcon,
  Megaphone,
  MessageSquare,
  PencilRuler,
  ScrollText,
  Settings,
  Table2,
  Users,
} from "lucide-react";
import type { Role } from "@/course/database/generated/enums";

export interface Page {
  label: string;
  path: string;
  Icon: LucideIcon;
}

/** The `main` pages stand in the header, and the `others` in a menu after them. */
export interface Pages {
  label: string;
  main: Page[];
  others: Page[];
}

export const ADMINISTRATION: Pages = {
  label: "Administration",
  main: [
    { label: "Courses", path: "/admin", Icon: Library },
    { label: "Status", path: "/admin/status", Icon: Gauge },
  ],
  others: [],
};

const GUIDE: Page = { label: "Guide", path: "/guide", Icon: BookOpen };

export function coursePages(course: string, role: Role, openRequests: number): Pages {
  const page = (label: string, path: string, Icon: LucideIcon): Page => ({
    label,
    path: `/courses/${course}${path}`,
    Icon,
  });
  const home = page("Home", "", role === "ta" ? Inbox : House);
  const announcements = page("Announcements", "/announcements", Megaphone);
  const requests = page(openRequests > 0 ? `Requests (${openRequests})` : "Requests", "/requests", MessageSquare);
  const assignments = page("Assignments", "/assignments", CalendarDays);
  const review = page("Review", "/review", ClipboardCheck);
  const submissions = page("Submissions", "/submissions", FileCode);
  const gradebook = page("Gradebook", "/gradebook", Table2);
  const byRole = {
    student: { main: [home, announcements, requests, GUIDE], others: [] },
    ta: { main: [home, review, submissions, requests, gradebook, assignments], others: [announcements] },
    instructor: {
      main: [
        home,
        assignments,
        page("Bank", "/bank", Library),
        page("Author", "/author", PencilRuler),
        review,
        gradebook,
        page("People", "/people", Users),
      ],
      others: [
        submissions,
        requests,
        announcements,
        page("Log", "/log", ScrollText),
        page("Settings", "/settings", Settings),
      ],
    },
  };
  return { label: "Course", ...byRole[role] };
}
