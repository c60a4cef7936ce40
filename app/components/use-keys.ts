import { useEffect, useEffectEvent } from "react";

/** These have keys of their own. */
const WIDGETS = "dialog, [role=dialog], [role=alertdialog], [role=menu], [role=listbox], [role=separator]";

/**
 * Binds single-key shortcuts. They are off in dialogs and menus, when `applies` says no, and while the user types in a
 * field. Escape leaves the field.
 */
export function useKeys(
  handlers: Partial<Record<string, () => unknown>>,
  applies: (event: KeyboardEvent) => boolean = () => true,
): void {
  const onKey = useEffectEvent((event: KeyboardEvent) => {
    const target = event.target as HTMLElement;
    if (target.closest(WIDGETS)) return;
    if (target.matches("[type=radio]") && event.key.startsWith("Arrow")) return;
    const isTyping =
      target.matches("textarea, select, input:not([type=checkbox], [type=range], [type=radio])") &&
      !target.closest(".monaco-editor .overflow-guard");
    if (isTyping && event.key === "Escape") target.blur();
    const handler = handlers[event.key];
    // A form disables its fields while it saves, so keys that were meant for one of them arrive here.
    const isSaving = document.querySelector("form > .fields:disabled") !== null;
    if (!handler || isTyping || isSaving || event.ctrlKey || event.metaKey || event.altKey || !applies(event)) return;
    event.preventDefault();
    event.stopPropagation();
    handler();
  });
  useEffect(() => {
    addEventListener("keydown", onKey, true);
    return () => removeEventListener("keydown", onKey, true);
  }, []);
}
