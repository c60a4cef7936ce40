"use client";
import { Check, Contrast, Flag, X } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { questionAnchor } from "./anchor";

export interface QuestionState {
  state: "not answered" | "answered" | "not saved" | "handed in" | "full marks" | "some marks" | "no marks";
  isFlagged?: boolean;
}

/** Gives the number of the question that is being read: the last one that starts in the upper part of the window. */
function useCurrent(count: number): number {
  const [current, setCurrent] = useState(1);
  useEffect(() => {
    const update = (): void => {
      const isAtEnd = scrollY > 0 && scrollY + innerHeight >= document.documentElement.scrollHeight - 2;
      const line = innerHeight * (isAtEnd ? 0.8 : 0.3);
      const topOf = (number: number): number =>
        document.getElementById(questionAnchor(number))?.getBoundingClientRect().top ?? 0;
      let number = count;
      while (number > 1 && topOf(number) > line) number--;
      setCurrent(number);
    };
    update();
    addEventListener("scroll", update, { passive: true });
    return () => removeEventListener("scroll", update);
  }, [count]);
  return current;
}

/** A link to each question of a quiz, which stays in view and shows how that question stands. */
export function Navigator({ questions }: { questions: QuestionState[] }): ReactNode {
  const current = useCurrent(questions.length);
  if (questions.length < 2) return undefined;
  return (
    <nav className="navigator" aria-label="Questions">
      {questions.map(({ state, isFlagged }, index) => {
        const number = index + 1;
        const description = `${number}: ${state}${isFlagged ? ", flagged" : ""}`;
        return (
          <a
            key={number}
            href={`#${questionAnchor(number)}`}
            aria-label={description}
            title={description}
            aria-current={number === current ? "location" : undefined}
            data-state={state}
            onClick={(event) => {
              // Following the link would add a step to the history for each question.
              event.preventDefault();
              const question = document.getElementById(questionAnchor(number));
              question?.scrollIntoView();
              question?.focus({ preventScroll: true });
            }}
          >
            {number}
            {state === "full marks" && <Check />}
            {state === "some marks" && <Contrast />}
            {state === "no marks" && <X />}
            {isFlagged && <Flag className="flag" />}
          </a>
        );
      })}
    </nav>
  );
}
