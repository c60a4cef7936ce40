import { useEffect, useEffectEvent } from "react";

/** Binds Ctrl+Enter, and Cmd+Enter on a Mac. It works in the editor too, but not in a dialog or in another field. */
export function useRunKey(run: () => void): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.shiftKey || event.altKey) return;
    const target = event.target as HTMLElement;
    const isElsewhere = target.closest("textarea, input, dialog, [role=dialog], [role=alertdialog]");
    if (isElsewhere && !target.closest(".monaco-editor")) return;
    // Monaco would insert a line.
    event.preventDefault();
    event.stopPropagation();
    if (!event.repeat) run();
  });
  useEffect(() => {
    addEventListener("keydown", onKey, true);
    return () => removeEventListener("keydown", onKey, true);
  }, []);
}
