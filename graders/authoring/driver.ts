import type { syncModule } from "../sync/module";

/**
 * Code around the student's object. Each thread calls it once, after the student's constructor, and scenarios then
 * call the methods that it returns. A failed `assert` is a wrong result with that message.
 *
 * It runs beside the submission from its source text, so it is an arrow function that uses no name from outside itself.
 */
export type Driver<Subject> = (subject: Subject, sync: typeof syncModule, size: number) => object;
