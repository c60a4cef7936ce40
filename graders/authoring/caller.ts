/** The grader sets `thread` before it runs any of a specification's code, and `caller` reads it. */
export const calling = { thread: 0, hasBeenRead: false };

/** The number of the thread that made the call. Use it inside an operation or a phase of a specification. */
export function caller(): number {
  calling.hasBeenRead = true;
  return calling.thread;
}
