"use client";
import { Flag } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useCallback, useEffect, useEffectEvent, useState } from "react";
import type { Asked, SittingView } from "@/course/sittings/read";
import { type Answer, isBlank } from "@/graders/questions/parts";
import { complaintsAbout } from "@/graders/questions/view";
import { counted, listed } from "@/graders/report/wording";
import { Alert } from "../form";
import { ReplacePrompt } from "../replace-prompt";
import { send } from "../send";
import { useDraft } from "../use-draft";
import { questionAnchor } from "./anchor";
import { Navigator, type QuestionState } from "./navigator";
import { QuestionView } from "./question";
import { useClock } from "./use-clock";
import { useFlags } from "./use-flags";

interface State {
  source: string;
  status: string;
}

interface ItemProps {
  sitting: string;
  asked: Asked;
  /** The question's number in a quiz or a survey. A note has none. */
  number: number | undefined;
  isOver: boolean;
  isFlagged: boolean;
  onFlag: () => void;
  onState: (slug: string, state: State) => void;
}

function Item({
  sitting,
  asked: { slug, points, view, diagrams, draft: initial },
  number,
  isOver,
  isFlagged,
  onFlag,
  onState,
}: ItemProps): ReactNode {
  // The storage key needs no user id. A sitting belongs to one user, so nobody else's page reads this key.
  const { source, setSource, status, conflict, resolveConflict } = useDraft(
    `/api/sittings/${sitting}/answers/${slug}`,
    `answer/${sitting}/${slug}`,
    initial,
    200,
  );
  useEffect(() => onState(slug, { source, status }), [onState, slug, source, status]);
  const answer: Answer = JSON.parse(source);
  const heading = number === undefined ? undefined : `Question ${number}`;
  return (
    <section
      id={number === undefined ? undefined : questionAnchor(number)}
      tabIndex={-1}
      className="question"
      aria-label={heading ?? (view.kind === "note" ? undefined : "Question")}
    >
      {heading && (
        <div className="inline">
          <h2>{heading}</h2>
          <span className="muted grow">{points !== undefined && counted(points, "point")}</span>
          <span className={["Saved", "Saving"].includes(status) ? "muted" : "failed"}>
            {status === "Saved" && isBlank(answer) ? "" : status}
          </span>
          <button type="button" className="flag-button" aria-pressed={isFlagged} onClick={onFlag}>
            <Flag /> Flag
          </button>
        </div>
      )}
      <QuestionView
        view={view}
        answer={answer}
        diagrams={diagrams}
        replayUrl={isOver ? undefined : `/api/sittings/${sitting}/answers/${slug}/film`}
        onChange={isOver ? undefined : (next) => setSource(JSON.stringify(next))}
      />
      {status !== "Saving" && <Alert>{[...new Set(complaintsAbout(view, answer))].filter(Boolean).join(" ")}</Alert>}
      {conflict && (
        <ReplacePrompt
          question={`Another tab saved a different answer: ${JSON.parse(conflict.source).join(", ").slice(0, 200) || "none"}`}
          onUse={() => setSource(conflict.source)}
          onDone={resolveConflict}
        />
      )}
    </section>
  );
}

function clockText(seconds: number): string {
  const parts = [Math.floor(seconds / 3600), Math.floor(seconds / 60) % 60, seconds % 60];
  return parts
    .map((part) => String(part).padStart(2, "0"))
    .join(":")
    .replace(/^00:/, "");
}

/**
 * The form of an open sitting. Each answer is saved as it is given, and the footer says which answers are not saved
 * yet.
 */
export function SittingForm({ sitting: { id, assignment, asked, clock } }: { sitting: SittingView }): ReactNode {
  const [api, router] = [`/api/sittings/${id}`, useRouter()];
  const seconds = useClock(assignment && api, clock);
  const [states, setStates] = useState<Record<string, State>>({});
  const onState = useCallback((slug: string, state: State) => setStates((all) => ({ ...all, [slug]: state })), []);
  const [step, setStep] = useState<"answering" | "saving" | "sending">("answering");
  const [flagged, toggleFlag] = useFlags(id);
  const [error, setError] = useState<string>();

  const numbered = asked.filter(({ view }) => view.kind !== "note");
  const having = (test: (state: State) => boolean): string[] =>
    numbered.flatMap(({ slug, draft }, index) =>
      test(states[slug] ?? { source: draft.source, status: "Saved" }) ? String(index + 1) : [],
    );
  const named = (numbers: string[]): string =>
    assignment ? `question${numbers.length > 1 ? "s" : ""} ${listed(numbers)}` : "your answer";
  const [unsaved, stuck, blank] = [
    having(({ status }) => status !== "Saved"),
    having(({ status }) => !["Saved", "Saving"].includes(status)),
    having(({ source }) => isBlank(JSON.parse(source))),
  ];

  const stateOf = (number: string): QuestionState["state"] =>
    stuck.includes(number) ? "not saved" : blank.includes(number) ? "not answered" : "answered";

  const fail = (message: string): void => {
    setError(message);
    setStep("answering");
  };
  const handIn = useEffectEvent(() => {
    if (stuck.length > 0) return fail(`Nothing was handed in, because the server does not have ${named(stuck)} yet.`);
    setStep("sending");
    const seen = Object.fromEntries(Object.entries(states).map(([slug, { source }]) => [slug, source]));
    send("POST", api, { seen }).then(
      () => {
        // A quiz's total is at the top of its page.
        if (assignment) scrollTo({ top: 0 });
        router.refresh();
      },
      ({ message }: Error) => fail(message),
    );
  });
  const isSettled = unsaved.length === stuck.length;
  useEffect(() => void (step === "saving" && isSettled && handIn()), [step, isSettled]);

  const ask = (): void => {
    const marked = numbered.flatMap(({ slug }, index) => (flagged.includes(slug) ? String(index + 1) : []));
    const doubts = [
      assignment?.format === "quiz" && blank.length > 0 && `You have not answered ${named(blank)}.`,
      marked.length > 0 && `You have flagged ${named(marked)}.`,
    ].filter(Boolean);
    const question =
      doubts.length > 0
        ? `${doubts.join(" ")} Hand in anyway?`
        : assignment?.format === "quiz" && "Hand in? You cannot change this attempt's answers afterwards.";
    if (question && !confirm(question)) return;
    setError(undefined);
    setStep("saving");
  };
  const reason = assignment ? "" : ` ${Object.values(states)[0]?.status}`;
  return (
    <>
      <Navigator
        questions={numbered.map(({ slug }, index) => ({
          state: stateOf(String(index + 1)),
          isFlagged: flagged.includes(slug),
        }))}
      />
      {asked.map((one) => (
        <Item
          key={one.slug}
          sitting={id}
          asked={one}
          number={assignment && numbered.includes(one) ? numbered.indexOf(one) + 1 : undefined}
          isFlagged={flagged.includes(one.slug)}
          onFlag={() => toggleFlag(one.slug)}
          isOver={seconds === 0}
          onState={onState}
        />
      ))}
      {numbered.length > 0 && (
        <div className="inline footer">
          <button
            type="button"
            className="primary"
            disabled={seconds === 0}
            onClick={() => step === "answering" && ask()}
          >
            {assignment ? "Hand in" : "Submit"}
          </button>
          <span role="status" className={stuck.length > 0 ? "failed grow" : "muted grow"}>
            {stuck.length > 0
              ? `Not saved yet: ${named(unsaved)}.${reason}`
              : unsaved.length > 0
                ? "Saving"
                : assignment
                  ? `${numbered.length - blank.length} of ${numbered.length} answered. Everything is saved.`
                  : blank.length === 0 && "Saved"}
          </span>
          {seconds !== undefined && seconds < 86_400 && (
            <strong role="timer" className={seconds < 60 ? "failed" : undefined}>
              {seconds === 0 ? "Time is up. What was saved is handed in." : `${clockText(seconds)} left`}
            </strong>
          )}
          <Alert>{error}</Alert>
        </div>
      )}
    </>
  );
}
