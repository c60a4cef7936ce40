import { type RefObject, useRef } from "react";
import { useKeys } from "../components/use-keys";

function heightInView(element: Element): number {
  const { top, bottom } = element.getBoundingClientRect();
  return Math.min(bottom, innerHeight) - Math.max(top, 0);
}

/** A quiz may have several puzzles. The keys go to the one that has the focus, or else to the one most in view. */
function isMeant(own: Element, { target, key }: KeyboardEvent): boolean {
  const focused = (target as Element).closest(".debugger");
  if (focused && heightInView(focused) > 0) return focused === own;
  // On a page that holds more than a debugger, these two still scroll.
  if (key === "Home" || key === "End") return false;
  const heights = [...document.querySelectorAll(".debugger")].map(heightInView);
  const largest = heights.indexOf(Math.max(...heights));
  return heightInView(own) > 0 && document.querySelectorAll(".debugger")[largest] === own;
}

/** Binds the keys of the debugger that gets the ref. They need no click first. */
export function useDebuggerKeys(keys: Record<string, () => void>, isAlone: boolean): RefObject<HTMLDivElement | null> {
  const element = useRef<HTMLDivElement>(null);
  useKeys(keys, (event) => isAlone || (element.current !== null && isMeant(element.current, event)));
  return element;
}
