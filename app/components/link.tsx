"use client";
import NextLink, { useLinkStatus } from "next/link";
import type { ComponentProps, ReactNode } from "react";

function Progress(): ReactNode {
  return useLinkStatus().pending && <span className="progress" />;
}

/** Every page is rendered on request, so prefetching the links of a long table would only load the server. */
export function Link({ children, ...props }: ComponentProps<typeof NextLink>): ReactNode {
  return (
    <NextLink prefetch={false} {...props}>
      {children}
      <Progress />
    </NextLink>
  );
}
