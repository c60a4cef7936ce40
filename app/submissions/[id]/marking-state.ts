/**
 * State that `Marks` and `Paging` share. Once the reviewer has asked for another student, keys must no longer mark this
 * one. And the page must not be left until pending saves have ended, so that a failed save is seen.
 */
export const markingState = {
  /** Resolves, once pending saves have ended, to whether the last one succeeded. */
  saved: Promise.resolve(true),
  isLeaving: false,
};
