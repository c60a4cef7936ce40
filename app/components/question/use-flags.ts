import { useEffect, useState } from "react";

/** The questions that a student has flagged to come back to. They are notes to oneself, kept in this browser only. */
export function useFlags(sitting: string): [flagged: string[], toggle: (slug: string) => void] {
  const key = `flags/${sitting}`;
  const [flagged, setFlagged] = useState<string[]>([]);
  useEffect(() => {
    try {
      setFlagged(localStorage.getItem(key)?.split(" ") ?? []);
    } catch {
      // A browser that refuses storage has no flags to restore.
    }
  }, [key]);
  const toggle = (slug: string): void => {
    const next = flagged.includes(slug) ? flagged.filter((other) => other !== slug) : [...flagged, slug];
    setFlagged(next);
    try {
      localStorage.setItem(key, next.join(" "));
    } catch {
      // The flags then last as long as the page.
    }
  };
  return [flagged, toggle];
}
