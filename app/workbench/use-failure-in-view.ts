import { type RefObject, useEffect, useRef } from "react";
import type { Finding } from "@/graders/report/report";
import { isStacked } from "../components/panes";
import type { Editor } from "../editor/editor";

/** The line at fault, or else that of the last marked step, or else that of the last step. */
function lineOf({ line, trace = [] }: Finding): number | undefined {
  const placed = trace.filter((entry) => entry.line);
  return line ?? (placed.findLast(({ mark }) => mark) ?? placed.at(-1))?.line;
}

interface Failure {
  /** Identifies the result. Each is brought into view once, so that the user's own scrolling is left alone. */
  id: string | undefined;
  finding: Finding | undefined;
  /** Whether the editor still holds the code that failed. */
  isCurrent: boolean;
  /** Whether it was asked for on this page, and is not one that the page opened with. */
  isFresh: boolean;
}

/** Scrolls the editor to a failure's line, and the element that gets the ref to the last step of its trace. */
export function useFailureInView(
  editor: Editor | undefined,
  { id, finding, isCurrent, isFresh }: Failure,
): RefObject<HTMLDivElement | null> {
  const pane = useRef<HTMLDivElement>(null);
  const revealed = useRef<string>(undefined);
  useEffect(() => {
    if (!editor || !finding || revealed.current === id) return;
    revealed.current = id;
    const line = lineOf(finding);
    if (line && isCurrent) editor.scrollTo(line);
    const shown = pane.current?.querySelector(".finding");
    const steps = shown?.querySelector(".scrolls");
    pane.current?.scrollTo({ top: 0 });
    steps?.scrollTo({ top: steps.scrollHeight });
    // Where the panes are stacked this scrolls the whole page, which must still open at its top.
    if (isFresh || !isStacked())
      (steps?.querySelector("tbody tr:last-child .step") ?? shown)?.scrollIntoView({ block: "nearest" });
  }, [editor, id, finding, isCurrent, isFresh]);
  useEffect(() => {
    // Some systems hide scroll bars, so the style sheet marks a trace whose first steps are out of sight.
    const mark = ({ target }: Event): void => {
      if (target instanceof HTMLElement && target.matches(".finding > .scrolls"))
        target.toggleAttribute("data-scrolled", target.scrollTop > 0);
    };
    document.addEventListener("scroll", mark, true);
    return () => document.removeEventListener("scroll", mark, true);
  }, []);
  return pane;
}
