import type { Fields } from "../course/formats/input";

/** What Next.js gives a page. */
export interface Address<Name extends string = never> {
  params: Promise<Record<Name, string>>;
  searchParams: Promise<Record<string, string | string[] | undefined>>;
}

/** The path's parts, and the query with one value for each name. Pages count from 0. */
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

/** Where to go after signing in. Anything but a plain path of this site is the home page. */
export const returnPath = (path: string | undefined): string => path?.match(/^(\/[\w-]+)+$/)?.[0] ?? "/";
