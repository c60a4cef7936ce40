// Reads and builds the addresses of pages.
import type { Fields } from "../course/formats/input";

/** The props that Next.js gives a page: the parameters of its path, and its query. */
export interface Address<Name extends string = never> {
  params: Promise<Record<Name, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** Gives the path's parameters, the query with one value for each name, and the page number, which counts from 0. */
export async function partsOf<Name extends string>({
  params,
  searchParams,
}: Address<Name>): Promise<Record<Name, string> & { query: Fields; page: number }> {
  const entries = Object.entries(await searchParams).map(([name, value]) => [name, [value].flat()[0]?.trim()]);
  const { page, ...query }: Fields = Object.fromEntries(entries.filter(([, value]) => value));
  return { ...(await params), query, page: Math.max(0, Math.min(1e6, Number(page) | 0)) };
}

export function withQuery(path: string, query: Fields): string {
  const pairs = Object.entries(query).filter((pair): pair is [string, string] => Boolean(pair[1]));
  return pairs.length > 0 ? `${path}?${new URLSearchParams(pairs)}` : path;
}

/**
 * Gives the path and query to go to after signing in. Anything but an address of this site becomes the home page, so a
 * link cannot redirect elsewhere.
 */
export function returnPath(address = ""): string {
  const [, path, query] = address.match(/^((?:\/[\w~-]+)+)(?:\?(.*))?$/s) ?? [];
  const parameters = new URLSearchParams(query);
  // Next.js adds this to the requests of its router.
  parameters.delete("_rsc");
  return path ? withQuery(path, Object.fromEntries(parameters)) : "/";
}

export function signInPath(returnTo: string | undefined): string {
  const next = returnPath(returnTo);
  return withQuery("/sign-in", { next: next === "/" ? undefined : next });
}
