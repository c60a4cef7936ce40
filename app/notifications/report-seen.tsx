"use client";
import { useEffect } from "react";
import type { Sight } from "@/course/notifications/read";
import { markSeenAction } from "./actions";

/** The browser reports that the page is shown, since the server also renders pages that nobody sees. */
export function ReportSeen({ of, id }: Sight): undefined {
  useEffect(() => {
    // If this fails, the notifications only stay unread.
    markSeenAction({ of, id }).catch(() => {});
  }, [of, id]);
}
