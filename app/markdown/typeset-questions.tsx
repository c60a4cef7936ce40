import type { ReactNode } from "react";
import type { Answered } from "@/course/assignments/visibility";
import { keyOf, mayNeedTypesetting, type UserText } from "./options";
import { type Prepared, PreparedProvider } from "./prepared";
import { typesetUserText } from "./typeset";

type Question = Pick<Answered, "view" | "diagrams" | "key">;

/** The Markdown that a question's author wrote. A student's answer is left out, so it can never slow the server. */
function textsOf({ view: { text, input }, key, diagrams }: Question): UserText[] {
  const blocks = [text, key?.model, key?.explanation];
  const phrases = [
    ...(input.is === "match" ? input.prompts : []),
    ...(input.is === "match" || input.is === "one" || input.is === "many" ? input.options : []),
    ...(key?.parts.flatMap(({ label, feedback }) => [label, feedback]) ?? []),
  ];
  return [
    ...blocks.map((block = "") => ({ text: block, diagrams })),
    ...phrases.map((phrase = "") => ({ text: phrase, diagrams, inline: true })),
  ];
}

/**
 * Typesets these questions on the server, for the `Prose` and `Listing` components inside. Without it they look the
 * same in the end, but each browser has to load the libraries and do the work.
 */
export async function TypesetQuestions({
  questions,
  children,
}: {
  questions: (Question | undefined)[];
  children: ReactNode;
}): Promise<ReactNode> {
  const prepared: Prepared = { texts: new Map(), listings: new Map() };
  for (const question of questions) {
    if (!question) continue;
    for (const text of textsOf(question))
      if (mayNeedTypesetting(text.text)) prepared.texts.set(keyOf(text), await typesetUserText(text));
    const { listing } = question.view;
    if (listing) prepared.listings.set(listing, await (await import("./highlighter")).highlight(listing, "ts"));
  }
  return <PreparedProvider value={prepared}>{children}</PreparedProvider>;
}
