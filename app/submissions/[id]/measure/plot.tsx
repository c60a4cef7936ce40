import { type ReactNode, useEffect, useRef } from "react";
import type { ChartData } from "./chart";
import { SeriesKey } from "./series";

export function Plot(data: ChartData): ReactNode {
  const element = useRef<HTMLDivElement>(null);
  // The panel renders again at each change of a measurement's progress, which must not draw the same chart again.
  const json = JSON.stringify(data);
  useEffect(() => {
    const box = element.current as HTMLDivElement;
    let isShown = true;
    const observer = new ResizeObserver(async () => {
      const { chartOf } = await import("./chart");
      if (isShown) box.replaceChildren(chartOf(JSON.parse(json), box.clientWidth));
    });
    observer.observe(box);
    return () => {
      isShown = false;
      observer.disconnect();
    };
  }, [json]);
  return (
    <figure className="plot">
      <div ref={element} role="img" aria-label="Throughput against the number of threads. The table has its figures." />
      <figcaption className="inline">
        {[...data.series.entries()].map(([index, series]) => (
          <SeriesKey key={index} series={series} index={index} />
        ))}
      </figcaption>
    </figure>
  );
}
