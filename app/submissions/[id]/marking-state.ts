/** Marking and paging take turns: a key must not mark the student who is being left, nor leave before a refusal shows. */
export const markingState = {
  /** Whether the latest save worked. */
  saved: Promise.resolve(true),
  isLeaving: false,
};
