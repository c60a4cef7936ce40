"use client";
import { usePathname } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "./link";

/** Of several pages, gives the one that `here` is in: the one whose path is its longest prefix. */
export function currentPath(here: string, paths: string[]): string | undefined {
  return paths.filter((path) => `${here}/`.startsWith(`${path}/`)).sort((a, b) => b.length - a.length)[0];
}

export function Tabs({ tabs }: { tabs: [label: string, path: string][] }): ReactNode {
  const current = currentPath(
    usePathname(),
    tabs.map(([, path]) => path),
  );
  return tabs.map(([label, path]) => (
    <Link key={path} href={path} className="tab" aria-current={path === current ? "page" : undefined}>
      {label}
    </Link>
  ));
}
