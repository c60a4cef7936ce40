import type { ReactNode } from "react";

/** What may be too wide for the page. It takes the focus, so that it can be scrolled by keyboard. */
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
