"use client";
import { type ReactNode, useRef } from "react";
import { useKeys } from "@/app/components/use-keys";

/** Lets the keys j and k move the focus among the links inside it. */
export function RowKeys({ children }: { children: ReactNode }): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  const move = (by: number): void => {
    const links = [...(element.current?.querySelectorAll("a") ?? [])];
    links[Math.max(0, links.indexOf(document.activeElement as HTMLAnchorElement) + by)]?.focus();
  };
  useKeys({ j: () => move(1), k: () => move(-1) });
  return <div ref={element}>{children}</div>;
}
