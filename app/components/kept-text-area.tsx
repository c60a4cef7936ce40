"use client";
import { type ComponentProps, type ReactNode, useEffect, useImperativeHandle, useRef, useState } from "react";
import { TextArea } from "./fields";

interface Props extends ComponentProps<typeof TextArea> {
  /** Says what the text is about, such as a comment on one submission. */
  subject: string;
}

const keyFor = (subject: string): string => `unsent/${document.body.dataset.user}/${subject}`;

/** Keeps unsent text in this tab, so that it is there again when its user comes back. Resetting the form drops it. */
export function KeptTextArea({ subject, ref, ...area }: Props): ReactNode {
  const own = useRef<HTMLTextAreaElement>(null);
  const [hasText, setHasText] = useState(false);
  useImperativeHandle(ref, () => own.current as HTMLTextAreaElement);
  useEffect(() => {
    const box = own.current as HTMLTextAreaElement;
    const { form } = box;
    box.value ||= sessionStorage.getItem(keyFor(subject)) ?? "";
    setHasText(box.value.trim() !== "");
    const drop = (): void => {
      sessionStorage.removeItem(keyFor(subject));
      setHasText(false);
    };
    form?.addEventListener("reset", drop);
    return () => form?.removeEventListener("reset", drop);
  }, [subject]);
  const keep = (text: string): void => {
    sessionStorage.setItem(keyFor(subject), text);
    setHasText(text.trim() !== "");
  };
  return (
    <div>
      <TextArea {...area} ref={own} onChange={({ target }) => keep(target.value)} />
      <div className="unsent">{hasText && "Not sent yet"}</div>
    </div>
  );
}
