"use client";
import { useEffect } from "react";

const KEY = "user";

/** A page that was left open, or comes back from history, must not outlast its user's session in this browser. */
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
