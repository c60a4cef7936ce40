export const EXIT = { passed: 0, failed: 1, usage: 2, error: 3 };

/** Wrong usage or unreadable input. The message is all that the user sees. */
export class UsageError extends Error {}
