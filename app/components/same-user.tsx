"use client";
import { useEffect } from "react";

const KEY = "user";

/**
 * Reloads the page when another user signs in or out in this browser, so that an open tab or the back button never
 * shows the previous user's work.
 */
export function SameUser({ id }: { id: string }): undefined {
  useEffect(() => {
    localStorage.setItem(KEY, id);
    const check = (): void => {
      if (id && (localStorage.getItem(KEY) ?? id) !== id) location.reload();
    };
    const events = ["storage", "pageshow"];
    for (const name of events) addEventListener(name, check);
    return () => {
      for (const name of events) removeEventListener(name, check);
    };
  }, [id]);
}
