import { type Names, regionIndex } from "../sync/step";
import type { Layout } from "./protocol";
import type { World } from "./world";

function regionAt({ regions }: Layout, address: number): Layout["regions"][number] | undefined {
  return regions[regionIndex(regions, address)];
}

function addressName(layout: Layout, address: number): string {
  const region = regionAt(layout, address);
  return region?.type === "array" ? `${region.name}[${address - region.base}]` : (region?.name ?? "memory");
}

export function namesIn({ layout, scenario }: World): Names {
  return { address: (address) => addressName(layout, address), thread: (thread) => scenario.labels[thread] as string };
}

/** The realm mentions an array by its address, between two null characters. */
export function fillInNames(message: string, layout: Layout): string {
  return message
    .split("\u0000")
    .map((part, index) => (index % 2 === 1 ? (regionAt(layout, Number(part))?.name ?? "an array") : part))
    .join("");
}
