import { type ReactNode, useEffect } from "react";
import { useEditor } from "@/app/components/use-editor";
import type { MarkedSource } from "@/app/debugger/debugger";

export function MarkedEditor({ source, markers, focus }: MarkedSource): ReactNode {
  const [element, editor] = useEditor(source, undefined);
  useEffect(
    () =>
      editor?.mark(markers.map(({ line, thread, label }) => ({ line, label, className: `traced thread-${thread}` }))),
    [editor, markers],
  );
  useEffect(() => void (focus && editor?.scrollTo(focus)), [editor, focus]);
  return <div className="editor" ref={element} />;
}
