type Sync = Omit<typeof import("sync"), "assert"> & { assert(condition: unknown, message: string): void };

/**
 * Code around the student's object. Each thread calls it once, after the student's constructor, and scenarios then
 * call the methods that it returns. A failed `assert` is a wrong result with that message.
 *
 * It runs beside the submission from its source text, so it is an arrow function that uses no name from outside itself.
 */
export type Driver<Subject> = (subject: Subject, sync: Sync, size: number) => object;
