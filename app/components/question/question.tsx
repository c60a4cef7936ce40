"use client";
import type { ReactNode } from "react";
import type { Input } from "@/graders/questions/view";
import { Prose } from "../prose";
import { Annotations, Blanks, Choices, type Control, Essay, Lines, Matches, Order } from "./inputs";
import { Listing } from "./listing";
import { Puzzle } from "./puzzle";
import { TimelineView } from "./timeline";

const CONTROLS: { [Is in Input["is"]]: (props: Control<Is>) => ReactNode } = {
  one: Choices,
  many: Choices,
  scale: Choices,
  typed: Blanks,
  match: Matches,
  order: Order,
  lines: Lines,
  annotate: Annotations,
  prose: Essay,
  schedule: Puzzle,
  none: () => undefined,
};

/** A question with its answer, which can be changed if there is an `onChange`. */
export function QuestionView(props: Omit<Control<Input["is"]>, "input">): ReactNode {
  const { view, diagrams, onChange } = props;
  const { text, listing, figure, input } = view;
  const Own = CONTROLS[input.is] as (props: Control<Input["is"]>) => ReactNode;
  return (
    <>
      <Prose text={text} diagrams={diagrams} />
      {listing && !["lines", "annotate", "schedule"].includes(input.is) && <Listing code={listing} />}
      {figure && <TimelineView timeline={figure} />}
      <fieldset className="answer" aria-label="Your answer" disabled={!onChange}>
        <Own {...props} input={input} />
      </fieldset>
    </>
  );
}
