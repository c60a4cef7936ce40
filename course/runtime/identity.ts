import { ProcessWide } from "./process-wide";

interface Identity {
  url: string;
  release: string;
}

const current = new ProcessWide<Identity>("identity");

export const setIdentity = (identity: Identity): void => current.set(identity);

/** The address at which users reach the site. */
export const siteUrl = (): string => current.get().url;

/** The release of Racecourse that opened the site in this process. */
export const siteRelease = (): string => current.get().release;

/** The server tells a page the path and query that it was asked for in this header, since Next.js does not. */
export const ADDRESS_HEADER = "x-racecourse-address";
