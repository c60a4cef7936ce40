"use client";
import type { ReactNode } from "react";
import { useEditor } from "./use-editor";

/** Give it a new key to show other text. With no `onChange`, it is read-only. */
export function FileEditor({
  path,
  text,
  onChange,
}: {
  path: string;
  text: string;
  onChange?: (text: string) => void;
}): ReactNode {
  const [element] = useEditor(text, undefined, onChange, path);
  return <div className="editor" ref={element} />;
}
