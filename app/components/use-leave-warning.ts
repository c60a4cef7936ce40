import { useEffect } from "react";

/** While `isUnsaved`, asks before a link is followed, the page is reloaded or closed, or a button needs saved values. */
export function useLeaveWarning(isUnsaved: boolean): void {
  useEffect(() => {
    if (!isUnsaved) return;
    const listening = new AbortController();
    const { signal } = listening;
    const askFirst = (event: MouseEvent): void => {
      const target = event.target as Element;
      const isLeaving = target.closest("a[href], [data-leaves]") && !event.ctrlKey && !event.metaKey;
      const question = isLeaving
        ? "Leave without them?"
        : target.closest<HTMLElement>("[data-if-unsaved]")?.dataset.ifUnsaved;
      if (!question || window.confirm(`There are unsaved changes. ${question}`)) return;
      event.preventDefault();
      event.stopPropagation();
    };
    // Following one of the site's links does not unload the page.
    window.addEventListener("click", askFirst, { capture: true, signal });
    window.addEventListener("beforeunload", (event) => event.preventDefault(), { signal });
    return () => listening.abort();
  }, [isUnsaved]);
}
