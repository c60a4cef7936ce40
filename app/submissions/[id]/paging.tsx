"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useEffect } from "react";
import { useKeys } from "@/app/components/use-keys";
import { markingState } from "./marking-state";

interface Props {
  queue: string;
  previous?: string;
  next?: string;
}

export function Paging({ queue, previous, next }: Props): ReactNode {
  const router = useRouter();
  useEffect(() => void Object.assign(markingState, { isLeaving: false, saved: Promise.resolve(true) }), []);
  const go =
    (path = queue) =>
    async (): Promise<void> => {
      markingState.isLeaving = true;
      if (await markingState.saved) return router.push(path);
      // The save failed, and its error is now on the page. Reset the state, so that a second try does leave.
      Object.assign(markingState, { isLeaving: false, saved: Promise.resolve(true) });
    };
  useKeys({ j: go(next), k: go(previous), q: go() });
  return (
    <>
      <button type="button" disabled={!previous} onClick={go(previous)}>
        Previous <kbd>k</kbd>
      </button>
      <button type="button" onClick={go()}>
        Queue <kbd>q</kbd>
      </button>
      <button type="button" disabled={!next} onClick={go(next)}>
        Next <kbd>j</kbd>
      </button>
    </>
  );
}
