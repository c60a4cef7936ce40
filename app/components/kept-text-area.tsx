"use client";
import { type ComponentProps, type ReactNode, useEffect, useImperativeHandle, useRef } from "react";
import { TextArea } from "./fields";

interface Props extends ComponentProps<typeof TextArea> {
  /** Says what the text is about, such as a comment on one submission. */
  subject: string;
}

const keyFor = (subject: string): string => `unsent/${document.body.dataset.user}/${subject}`;

/** Keeps unsent text in this tab, so that it is there again when its user comes back. Resetting the form drops it. */
export function KeptTextArea({ subject, ref, ...area }: Props): ReactNode {
  const own = useRef<HTMLTextAreaElement>(null);
  useImperativeHandle(ref, () => own.current as HTMLTextAreaElement);
  useEffect(() => {
    const box = own.current as HTMLTextAreaElement;
    const { form } = box;
    box.value ||= sessionStorage.getItem(keyFor(subject)) ?? "";
    const drop = (): void => sessionStorage.removeItem(keyFor(subject));
    form?.addEventListener("reset", drop);
    return () => form?.removeEventListener("reset", drop);
  }, [subject]);
  return (
    <TextArea {...area} ref={own} onChange={({ target }) => sessionStorage.setItem(keyFor(subject), target.value)} />
  );
}
