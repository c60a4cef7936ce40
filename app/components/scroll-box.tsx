import type { ReactNode } from "react";

/** A box for content that may be wider than the page. It can take the focus, so it can be scrolled by keyboard. */
export function ScrollBox({
  label,
  className = "",
  children,
}: {
  label: string;
  className?: string;
  children: ReactNode;
}): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable
    // biome-ignore lint/a11y/useSemanticElements: it groups no form controls
    <div className={`scrolls ${className}`} role="group" aria-label={label} tabIndex={0}>
      {children}
    </div>
  );
}
