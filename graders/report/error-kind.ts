/** The server's grader and its pages are bundled apart, each with a copy of the class. So `instanceof` goes by name. */
export function errorKind(name: string): new (message?: string) => Error {
  return class extends Error {
    override name = name;

    static override [Symbol.hasInstance](value: unknown): boolean {
      return value instanceof Error && value.name === name;
    }
  };
}
