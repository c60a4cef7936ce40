import { useEffect, useEffectEvent } from "react";

/** Binds single-key shortcuts. They are off while the user types in a field, and Escape leaves the field. */
export function useKeys(handlers: Partial<Record<string, () => unknown>>): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    const isTyping =
      target.matches("textarea, select, input:not([type=checkbox], [type=range])") &&
      !target.closest(".monaco-editor .overflow-guard");
    if (isTyping && event.key === "Escape") target.blur();
    const handler = handlers[event.key];
    // A form disables its fields while it saves, so keys that were meant for one of them arrive here.
    const isSaving = document.querySelector("form > .fields:disabled") !== null;
    if (!handler || isTyping || isSaving || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    event.stopPropagation();
    handler();
  });
  useEffect(() => {
    addEventListener("keydown", onKey, true);
    return () => removeEventListener("keydown", onKey, true);
  }, []);
}
