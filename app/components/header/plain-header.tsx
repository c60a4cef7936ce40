import type { ReactNode } from "react";
import { Link } from "../link";

/** The header of a page that does not know who is reading it. */
export function PlainHeader(): ReactNode {
  return (
    <header className="header">
      <Link href="/" className="header-item brand">
        Racecourse
      </Link>
      <Link href="/guide" className="header-item end">
        Guide
      </Link>
    </header>
  );
}
