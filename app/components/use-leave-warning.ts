import { useEffect } from "react";

/** While `isUnsaved`, asks before a link is followed, or the page is reloaded or closed. */
export function useLeaveWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const { signal } = listening;
    const askFirst = (event: MouseEvent): void => {
      const isLeaving = (event.target as Element).closest("a[href], [data-leaves]") && !event.ctrlKey && !event.metaKey;
      if (!isLeaving || window.confirm("There are unsaved changes. Leave without them?")) return;
      event.preventDefault();
      event.stopPropagation();
    };
    // Following one of the site's links does not unload the page.
    window.addEventListener("click", askFirst, { capture: true, signal });
    window.addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, [isUnsaved]);
}
