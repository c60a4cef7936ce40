import { usePathname } from "next/navigation";
import type { Fields } from "../../course/formats/input";
import { withQuery } from "../address";

/**
 * Gives a function that replaces the query in this page's address. It does nothing once the user has left the page, as
 * they may have by the time that a reply arrives.
 */
export function useReplaceQuery(): (query: Fields) => void {
  const pathname = usePathname();
  return (query) => {
    // Next.js notices this call, but only updates its copy of the URL and fetches nothing.
    if (location.pathname === pathname) history.replaceState(null, "", withQuery(pathname, query));
  };
}
