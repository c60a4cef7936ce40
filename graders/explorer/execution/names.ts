// What messages and traces call shared memory: an element of the student's own array, wherever there is one.
import { elementsOf, INT32 } from "../../sync/arrays/elements";
import { type Names, regionIndex, type Span } from "../../sync/step";
import type { Layout } from "../automata/protocol";
import type { System } from "./system";

export type NamedRegion = Layout["regions"][number];
export type NamedView = Span & { name: string };

function regionAt({ regions }: Layout, address: number): NamedRegion | undefined {
  return regions[regionIndex(regions, address)];
}

/** The address just past a view's last byte. */
export const endOf = ({ className, start, length }: Span): number => start + length * elementsOf(className).bytes;

/** A step does not say which view it went through. Of those that fit, the smallest was most likely made for it. */
function viewAt({ views = [] }: NamedRegion, start: number, bytes: number, className: string): NamedView | undefined {
  let best: NamedView | undefined;
  for (const view of views) {
    const fits = view.className === className && view.start <= start && start + bytes <= endOf(view);
    if (fits && (!best || view.length < best.length)) best = view;
  }
  return best;
}

function elementName(region: NamedRegion, start: number, bytes: number, className: string): string {
  const view = viewAt(region, start, bytes, className);
  const { name } = view ?? region;
  const offset = start - (view?.start ?? 4 * region.base);
  // An index would mislead if the name were that of an array with other elements.
  const isIndexed = className !== "DataView" && (view || !region.views?.some((other) => other.name === name));
  if (isIndexed) return `${name}[${offset / bytes}]`;
  return `${name}[${bytes === 1 ? `byte ${offset}` : `bytes ${offset} to ${offset + bytes - 1}`}]`;
}

/** A word that no Int32Array covers is named after the element of another view that contains it. */
function addressName(layout: Layout, address: number): string {
  const region = regionAt(layout, address);
  if (region?.type !== "array") return region?.name ?? "memory";
  const start = 4 * address;
  const other = viewAt(region, start, 4, INT32.name)
    ? undefined
    : region.views?.find((view) => elementsOf(view.className).bytes >= 4 && view.start <= start && start < endOf(view));
  if (!other) return elementName(region, start, 4, INT32.name);
  return `${other.name}[${Math.floor((start - other.start) / elementsOf(other.className).bytes)}]`;
}

export function namesIn({ layout, scenario }: System): Names {
  return {
    address: (address) => addressName(layout, address),
    element: (start, bytes, className) =>
      elementName(regionAt(layout, start >> 2) as NamedRegion, start, bytes, className),
    thread: (thread) => scenario.labels[thread] as string,
  };
}

/**
 * A placeholder is a region's address, optionally followed by the class, start and length of a view over that region.
 */
function nameForPlaceholder(placeholder: string, layout: Layout): string {
  const [address, ...span] = placeholder.split(" ");
  const region = regionAt(layout, Number(address));
  const view = region?.views?.find(({ className, start, length }) => [className, start, length].join() === span.join());
  return (view ?? region)?.name ?? "an array";
}

/**
 * A message from the realm has a placeholder for shared memory between two null characters. This puts the student's
 * names there.
 */
export function fillInNames(message: string, layout: Layout): string {
  return message
    .split("\u0000")
    .map((part, index) => (index % 2 === 1 ? nameForPlaceholder(part, layout) : part))
    .join("");
}
