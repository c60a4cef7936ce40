import { type ReactNode, useEffect, useRef } from "react";
import { Listing } from "../components/question/listing";
import type { MarkedSource } from "./debugger";

/** Shows the source with each thread's position, on pages that do not load the editor. */
export function MarkedListing({ source, markers, focus }: MarkedSource): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  useEffect(() => {
    const list = element.current?.querySelector("ol");
    const line = focus ? (list?.children[focus - 1] as HTMLElement | undefined) : undefined;
    // Only the listing scrolls. The page must stay where the buttons are.
    if (list && line && Math.abs(line.offsetTop - list.scrollTop - list.clientHeight / 2) > list.clientHeight / 2 - 30)
      list.scrollTop = line.offsetTop - list.clientHeight / 2;
  }, [focus]);
  const wrap = (text: ReactNode, number: number): ReactNode => {
    const here = markers.filter(({ line }) => line === number);
    return (
      <div className={here[0] && `traced thread-${here[0].thread}`}>
        {here.map(({ thread, label }) => (
          <div key={thread} className={`thread-chip thread-${thread}`}>
            {label} ↓
          </div>
        ))}
        <div>{text}</div>
      </div>
    );
  };
  return (
    <div ref={element}>
      <Listing code={source} wrap={wrap} />
    </div>
  );
}
