"use client";
import { createContext, type ReactNode, use, useEffect, useEffectEvent, useState } from "react";
import type { Token } from "./tokens";

/** What the server has typeset for the components inside. */
export interface Prepared {
  /** By `keyOf` each text. */
  texts: Map<string, ReactNode>;
  /** The tokens of each line, by the listing's code. */
  listings: Map<string, Token[][] | undefined>;
}

const Context = createContext<Prepared>({ texts: new Map(), listings: new Map() });

export function PreparedProvider({ value, children }: { value: Prepared; children: ReactNode }): ReactNode {
  return <Context value={value}>{children}</Context>;
}

export const usePrepared = (): Prepared => use(Context);

/**
 * Has the browser make what the server did not prepare, anew for each `key`. It gives undefined while there is no key,
 * until the value is made, and if that fails, as when the connection is lost. The caller then shows plain text.
 */
export function useMadeInBrowser<Value>(key: string | undefined, make: () => Promise<Value>): Value | undefined {
  const [made, setMade] = useState<{ key: string; value: Value }>();
  const start = useEffectEvent(make);
  useEffect(() => {
    if (key === undefined) return;
    let isWanted = true;
    start().then(
      (value) => isWanted && setMade({ key, value }),
      () => {},
    );
    return () => {
      isWanted = false;
    };
  }, [key]);
  return made?.key === key ? made?.value : undefined;
}
