import type { ReactNode } from "react";

/** A page's heading, which also names its tab. */
export function Heading({ children, className }: { children: string; className?: string }): ReactNode {
  return (
    <>
      <title>{`${children} - Racecourse`}</title>
      <h1 className={className}>{children}</h1>
    </>
  );
}
