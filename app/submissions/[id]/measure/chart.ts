// Draws the throughput chart with Observable Plot. It is loaded only once there is a measurement to draw.
import { dot, gridY, line, plot, rectX, ruleX, ruleY, text } from "@observablehq/plot";
import { counted } from "@/graders/report/wording";
import { lookOf, millions, type Series } from "./series";

export interface ChartData {
  series: Series[];
  /** The numbers of threads, in ascending order. They are spaced evenly, whatever their values. */
  counts: number[];
  cores: number;
}

/** How far apart the points at one number of threads are, so that their ranges do not hide each other. */
const DODGE = 0.05;

export function chartOf({ series, counts, cores }: ChartData, width: number): Element {
  const lines = series.flatMap((one, index) => {
    const { colour, symbol, dashes } = lookOf(one, index);
    const shift = Math.min(DODGE, 0.7 / series.length) * (index - (series.length - 1) / 2);
    const points = one.rates.map((rate) => ({
      x: counts.indexOf(rate.threads) + shift,
      median: rate.median / 1e6,
      least: rate.least / 1e6,
      most: rate.most / 1e6,
      title: `${one.label}, ${counted(rate.threads, "thread")}: ${millions(rate.median)} million calls a second`,
    }));
    return [
      ruleX(points, { x: "x", y1: "least", y2: "most", stroke: colour, strokeOpacity: 0.45, strokeWidth: 3 }),
      line(points, { x: "x", y: "median", stroke: colour, strokeWidth: 2, strokeDasharray: dashes }),
      dot(points, { x: "x", y: "median", fill: colour, symbol: symbol[0], r: 4.5, title: "title" }),
    ];
  });
  const [end, crowded] = [counts.length - 0.5, counts.findIndex((count) => count > cores)];
  const shade = [
    rectX([0], { x1: crowded - 0.5, x2: end, fill: "var(--raised)" }),
    text([`More threads than the ${counted(cores, "core")}`], { frameAnchor: "top-right", dy: -16 }),
  ];
  const chart = plot({
    width,
    height: 320,
    marginTop: 32,
    marginBottom: 40,
    style: { font: "12px var(--sans)" },
    x: {
      domain: [-0.5, end],
      ticks: [...counts.keys()],
      tickFormat: (place: number) => String(counts[place]),
      label: "Threads",
      labelAnchor: "center",
      labelArrow: "none",
    },
    y: { zero: true, nice: true, label: "Million calls a second", labelArrow: "none" },
    marks: [crowded < 0 ? undefined : shade, gridY(), ruleY([0]), lines],
  });
  // Plot labels its groups, which have no role that allows it. The picture is named as a whole, and a table follows.
  chart.setAttribute("aria-hidden", "true");
  return chart;
}
