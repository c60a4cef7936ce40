import { database } from "./connection";

/** Gives a function that finds a cache of the open database's rows. Another database gets another cache. */
export function cacheOfRows<Value>(): () => Map<string, Value> {
  const caches = new WeakMap<object, Map<string, Value>>();
  return () => {
    const cache = caches.get(database()) ?? new Map<string, Value>();
    caches.set(database(), cache);
    return cache;
  };
}
