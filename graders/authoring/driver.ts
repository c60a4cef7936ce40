type Sync = Omit<typeof import("sync"), "assert"> & { assert(condition: unknown, message: string): void };

/**
 * Code around the student's object. Each thread calls the driver once, after the student's constructor, and scenarios
 * then call the methods of the object that it returns. A failed `assert` is reported as a wrong result, with the given
 * message.
 *
 * The driver is turned into source text and run beside the submission. It must therefore be an arrow function that uses
 * no name from outside itself.
 */
export type Driver<Subject> = (subject: Subject, sync: Sync, size: number) => object;
