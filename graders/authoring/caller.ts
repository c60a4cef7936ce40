export const calling = { thread: 0 };

/** Inside an operation or phase of a specification: the number of the thread that made the call. */
export function caller(): number {
  return calling.thread;
}
