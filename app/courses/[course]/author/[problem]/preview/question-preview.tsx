"use client";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Alert } from "@/app/components/form";
import { AnsweredView, Key } from "@/app/components/question/answered";
import { QuestionView } from "@/app/components/question/question";
import { send } from "@/app/components/send";
import type { Answered } from "@/course/assignments/visibility";
import type { Preview } from "@/course/authoring/preview";
import type { Answer } from "@/graders/questions/parts";
import { complaintsAbout } from "@/graders/questions/view";

interface Props {
  api: string;
  preview: Extract<Preview, { kind: "question" }>;
}

/** A question that its author can answer, and have marked, as often as they like. */
export function QuestionPreview({ api, preview: { answered: blank, variant, isGenerated } }: Props): ReactNode {
  const router = useRouter();
  const { view, diagrams } = blank;
  const [answer, setAnswer] = useState<Answer>([]);
  const [marked, setMarked] = useState<Answered>();
  const [error, setError] = useState<string>();
  const check = (): void => {
    setError(undefined);
    send<Answered>("POST", `${api}/answer`, { ...variant, answer }).then(setMarked, ({ message }: Error) =>
      setError(message),
    );
  };
  return (
    <>
      {marked ? (
        <AnsweredView answered={marked} />
      ) : (
        <>
          <QuestionView
            {...{ view, answer, diagrams }}
            onChange={setAnswer}
            replayUrl={`${api}/film?version=${variant.version}`}
          />
          <Alert>{[...new Set(complaintsAbout(view, answer))].filter(Boolean).join(" ")}</Alert>
          <Key answered={blank} />
        </>
      )}
      <div className="inline footer">
        {view.kind !== "note" && (
          <button type="button" className="primary" onClick={marked ? () => setMarked(undefined) : check}>
            {marked ? "Change the answer" : "Check the answer"}
          </button>
        )}
        {isGenerated && (
          <button type="button" onClick={() => router.refresh()}>
            Another variant
          </button>
        )}
        <Alert>{error}</Alert>
      </div>
    </>
  );
}
