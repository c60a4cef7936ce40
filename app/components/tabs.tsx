"use client";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";

/** The current tab is the one whose path is the longest prefix of this page's path. */
export function Tabs({ tabs }: { tabs: [label: string, path: string][] }): ReactNode {
  const here = `${usePathname()}/`;
  const current = tabs.filter(([, path]) => here.startsWith(`${path}/`)).sort((a, b) => b[1].length - a[1].length)[0];
  return tabs.map((tab) => (
    <Link key={tab[1]} href={tab[1]} className="tab" aria-current={tab === current ? "page" : undefined}>
      {tab[0]}
    </Link>
  ));
}
