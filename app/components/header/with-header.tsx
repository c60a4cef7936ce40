import type { ReactNode } from "react";
import { Header } from "./header";

/** The layout of the pages that are in no course. */
export function WithHeader({ children }: { children: ReactNode }): ReactNode {
  return (
    <>
      <Header />
      {children}
    </>
  );
}
