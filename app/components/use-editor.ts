import { type RefObject, useEffect, useRef, useState } from "react";
import { preinit } from "react-dom";
import type { Finding } from "../../graders/report/report";
import type { Editor } from "../editor/editor";

const BUNDLE = "/editor/editor.js";

/** Puts Monaco in the element that gets the ref, with the lines of `finding` marked. */
export function useEditor(
  source: string,
  finding: Finding | undefined,
  onChange?: (source: string) => void,
  path = "submission.ts",
): [RefObject<HTMLDivElement | null>, Editor | undefined] {
  preinit("/editor/editor.css", { as: "style" });
  const element = useRef<HTMLDivElement>(null);
  const latest = useRef({ source, onChange, path });
  latest.current = { source, onChange, path };
  const [editor, setEditor] = useState<Editor>();

  useEffect(() => {
    const bundle: Promise<typeof import("../editor/editor")> = import(/* webpackIgnore: true */ BUNDLE);
    const created = bundle.then(({ createEditor }) => {
      const changed = latest.current.onChange && ((text: string): void => latest.current.onChange?.(text));
      const made = element.current
        ? createEditor(element.current, latest.current.path, latest.current.source, changed)
        : undefined;
      setEditor(made);
      return made;
    });
    return () => void created.then((made) => made?.dispose());
  }, []);

  useEffect(() => {
    const lines = new Map<number, string>();
    for (const { line, thread } of finding?.trace ?? []) if (line) lines.set(line, `traced thread-${thread}`);
    for (const { line, mark } of finding?.trace ?? []) if (line && mark) lines.set(line, "traced at-fault");
    if (finding?.line) lines.set(finding.line, "traced at-fault");
    editor?.mark([...lines].map(([line, className]) => ({ line, className })));
  }, [editor, finding]);

  return [element, editor];
}
