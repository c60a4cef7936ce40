"use client";
import { ChevronDown, Menu as MenuIcon } from "lucide-react";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import type { Role } from "@/course/database/generated/enums";
import { Link } from "../link";
import { currentPath } from "../tabs";
import { HeaderMenu, MenuLink } from "./menu";
import { ADMINISTRATION, coursePages, type Page } from "./pages";

const menuLinks = (pages: Page[]): ReactNode =>
  pages.map(({ label, path, Icon }) => (
    <MenuLink key={path} href={path}>
      <Icon /> {label}
    </MenuLink>
  ));

/** The part of the site that the header is about. */
export type Area = "administration" | { course: string; role: Role; openRequests: number };

export function Navigation({ area }: { area: Area }): ReactNode {
  const pages = area === "administration" ? ADMINISTRATION : coursePages(area.course, area.role, area.openRequests);
  const all = [...pages.main, ...pages.others];
  const current = currentPath(
    // Dividing the marking is part of Review.
    usePathname().replace("/marking/", "/review/"),
    all.map(({ path }) => path),
  );
  const isInOthers = pages.others.some(({ path }) => path === current);
  return (
    <nav aria-label={pages.label}>
      {pages.main.map(({ label, path, Icon }) => (
        <Link
          key={path}
          href={path}
          className="header-item wide-only"
          aria-current={path === current ? "page" : undefined}
        >
          <Icon /> {label}
        </Link>
      ))}
      {pages.others.length > 0 && (
        <HeaderMenu
          className={isInOthers ? "wide-only current" : "wide-only"}
          trigger={
            <>
              More <ChevronDown />
            </>
          }
        >
          {menuLinks(pages.others)}
        </HeaderMenu>
      )}
      <HeaderMenu
        className="narrow-only"
        trigger={
          <>
            <MenuIcon /> Pages
          </>
        }
      >
        {menuLinks(all)}
      </HeaderMenu>
    </nav>
  );
}
