"use client";
import type { ReactNode } from "react";
import { useEditor } from "./use-editor";

/**
 * An editor for one file. It reads `text` only when it mounts, so give it a new key to show other text. Without
 * `onChange` it is read-only.
 */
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
