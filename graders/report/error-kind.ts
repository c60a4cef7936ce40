/**
 * Makes a base class for errors for which `instanceof` goes by name. The server's grader and its pages are bundled
 * separately, so each has its own copy of an error class, and the usual test would fail between them.
 */
export function errorKind(name: string): new (message?: string) => Error {
  return class extends Error {
    override name = name;

    static override [Symbol.hasInstance](value: unknown): boolean {
      return value instanceof Error && value.name === name;
    }
  };
}
