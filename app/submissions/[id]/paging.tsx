"use client";
import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import { Link } from "@/app/components/link";
import { useKeys } from "@/app/components/use-keys";

interface Props {
  queue: string;
  previous?: string;
  next?: string;
}

export function Paging({ queue, previous, next }: Props): ReactNode {
  const router = useRouter();
  useKeys({
    j: () => router.push(next ?? queue),
    k: () => router.push(previous ?? queue),
    q: () => router.push(queue),
  });
  return (
    <>
      {previous && (
        <Link href={previous}>
          Previous <kbd>k</kbd>
        </Link>
      )}
      <Link href={queue}>
        Queue <kbd>q</kbd>
      </Link>
      {next && (
        <Link href={next}>
          Next <kbd>j</kbd>
        </Link>
      )}
    </>
  );
}
