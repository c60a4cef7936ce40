/** The id of a quiz's question on its page. */
export const questionAnchor = (number: number): string => `question-${number}`;
