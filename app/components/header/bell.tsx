"use client";
import { Bell as BellIcon } from "lucide-react";
import { usePathname } from "next/navigation";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { Link } from "../link";

/**
 * Leads to the notifications, and counts the unread ones. The header outlasts a move between a course's pages, so the
 * count is fetched again after each, and when the user comes back to the window.
 */
export function Bell({ rendered }: { rendered: { unread: number } }): ReactNode {
  const [fetched, setFetched] = useState<{ unread: number; replaces: object }>();
  const path = usePathname();
  const lastPath = useRef(path);
  useEffect(() => {
    const leaving = new AbortController();
    const { signal } = leaving;
    const update = (): void => {
      fetch("/api/notifications", { signal })
        .then(async (response) => response.ok && setFetched({ ...(await response.json()), replaces: rendered }))
        // The count then stays as it was.
        .catch(() => {});
    };
    if (lastPath.current !== path) update();
    lastPath.current = path;
    addEventListener("focus", update, { signal });
    return () => leaving.abort();
  }, [path, rendered]);
  // Each render on the server gives a new object, whose count is newer than any that was fetched before it.
  const { unread } = fetched?.replaces === rendered ? fetched : rendered;
  return (
    <Link
      href="/notifications"
      className="header-item end"
      aria-label={unread > 0 ? `Notifications: ${unread} unread` : "Notifications"}
    >
      <BellIcon />
      {unread > 0 && <span className="unread-count">{unread > 99 ? "99+" : unread}</span>}
    </Link>
  );
}
