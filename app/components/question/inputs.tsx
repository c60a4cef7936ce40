// The controls for each way of answering. All are the browser's own, so all work by keyboard.
import { type ReactNode, useEffect, useId, useRef, useState } from "react";
import { hasFormula } from "@/app/markdown/dollars";
import type { Answer } from "@/graders/questions/parts";
import { wordsIn } from "@/graders/questions/typed";
import type { Input, View } from "@/graders/questions/view";
import { Prose } from "../prose";
import { Listing } from "./listing";

export interface Control<Is extends Input["is"]> {
  view: View;
  input: Input & { is: Is };
  answer: Answer;
  /** Undefined if the answer is read-only. */
  onChange?: (answer: Answer) => void;
  diagrams: Record<string, string>;
  /** The route that replays schedules, while a puzzle is being answered. */
  replayUrl?: string;
}

const withPart = (answer: Answer, index: number, part: string): Answer =>
  Array.from({ length: Math.max(answer.length, index + 1) }, (_, place) =>
    place === index ? part : (answer[place] ?? ""),
  );
const toggled = (answer: Answer, part: string): Answer =>
  answer.includes(part) ? answer.filter((own) => own !== part) : [...answer, part];
/**
 * Turns off autocorrection, and autocompletion, which would offer the previous student's answers on a shared computer.
 */
const AS_TYPED = { autoComplete: "off", autoCapitalize: "off", autoCorrect: "off", spellCheck: false };

export function Choices({ input, answer, onChange, diagrams }: Control<"one" | "many" | "scale">): ReactNode {
  const name = useId();
  const isMany = input.is === "many";
  return (
    <div className={input.is === "scale" ? "inline" : "choices"}>
      {isMany && <div className="muted">Choose all that apply.</div>}
      {input.is === "scale" && <span className="muted">{input.low}</span>}
      {input.options.map((option) => (
        <label key={option} className="tick">
          <input
            type={isMany ? "checkbox" : "radio"}
            name={name}
            checked={answer.includes(option)}
            onChange={() => onChange?.(isMany ? toggled(answer, option) : [option])}
          />
          <span>
            <Prose inline text={option} diagrams={diagrams} />
          </span>
        </label>
      ))}
      {input.is === "scale" && <span className="muted">{input.high}</span>}
    </div>
  );
}

export function Blanks({ input: { slots, grid }, answer, onChange }: Control<"typed">): ReactNode {
  const box = (index: number): ReactNode => (
    <span className="unbroken">
      <input
        {...AS_TYPED}
        aria-label={slots[index]?.label}
        className={slots[index]?.numeric ? "short" : undefined}
        value={answer[index] ?? ""}
        onChange={(event) => onChange?.(withPart(answer, index, event.target.value))}
      />{" "}
      {slots[index]?.unit}
    </span>
  );
  if (!grid) {
    return slots.map(({ label }, index) => (
      <div key={label} className="inline">
        {label} {box(index)}
      </div>
    ));
  }
  return (
    <div className="scrolls">
      <table className="blanks">
        <thead>
          <tr>
            {[...grid.columns.entries()].map(([column, title]) => (
              <th key={column}>{title}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...grid.rows.entries()].map(([row, cells]) => (
            <tr key={row}>
              {[...cells.entries()].map(([column, cell]) => (
                <td key={column}>{typeof cell === "string" ? cell : box(cell)}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Matches({
  view,
  input: { prompts, options },
  answer,
  onChange,
  diagrams,
}: Control<"match">): ReactNode {
  // A drop-down list can show only plain text.
  if (options.some(hasFormula))
    return prompts.map((prompt, index) => (
      <fieldset key={prompt} className="typeset-pair">
        <legend>
          <Prose inline text={prompt} diagrams={diagrams} />
        </legend>
        <Choices
          view={view}
          input={{ is: "one", options }}
          answer={answer.slice(index, index + 1)}
          onChange={([option = ""]) => onChange?.(withPart(answer, index, option))}
          diagrams={diagrams}
        />
      </fieldset>
    ));
  return prompts.map((prompt, index) => (
    <label key={prompt} className="pair">
      <span>
        <Prose inline text={prompt} diagrams={diagrams} />
      </span>
      <select value={answer[index] ?? ""} onChange={(event) => onChange?.(withPart(answer, index, event.target.value))}>
        <option value="">Choose</option>
        {options.map((option) => (
          <option key={option} value={option}>
            {option}
          </option>
        ))}
      </select>
    </label>
  ));
}

export function Order({ input: { options }, answer, onChange }: Control<"order">): ReactNode {
  const lines = answer.length > 0 ? answer : options;
  const list = useRef<HTMLOListElement>(null);
  const [moved, setMoved] = useState<{ to: number; by: number }>();
  // The focus follows the line, so that pressing again moves it further.
  useEffect(
    () => moved && list.current?.children[moved.to]?.querySelectorAll("button")[moved.by < 0 ? 0 : 1]?.focus(),
    [moved],
  );
  const move = (from: number, by: number): void => {
    const to = Math.max(0, Math.min(lines.length - 1, from + by));
    onChange?.(lines.toSpliced(from, 1).toSpliced(to, 0, lines[from] as string));
    setMoved({ to, by });
  };
  return (
    <>
      <ol className="order" ref={list}>
        {[...lines.entries()].map(([place, line]) => (
          <li key={place}>
            <code>{line}</code>
            {onChange &&
              [-1, 1].map((by) => (
                <button
                  key={by}
                  type="button"
                  aria-label={`Move ${by < 0 ? "up" : "down"}: ${line}`}
                  onClick={() => move(place, by)}
                >
                  {by < 0 ? "↑" : "↓"}
                </button>
              ))}
          </li>
        ))}
      </ol>
      {onChange && answer.length === 0 && (
        <div>
          <button type="button" onClick={() => move(0, -1)}>
            Keep this order
          </button>
        </div>
      )}
    </>
  );
}

export function Lines({ view, answer, onChange }: Control<"lines">): ReactNode {
  const wrap = (text: ReactNode, number: number): ReactNode => (
    <label className="tick">
      <input
        type="checkbox"
        checked={answer.includes(String(number))}
        onChange={() => onChange?.(toggled(answer, String(number)))}
      />
      <span className="screen-reader-only">Line {number}:</span>
      {text}
    </label>
  );
  return <Listing code={view.listing ?? ""} wrap={wrap} />;
}

export function Annotations({ view, input: { lines, words }, answer, onChange }: Control<"annotate">): ReactNode {
  const wrap = (text: ReactNode, number: number): ReactNode => {
    const index = lines.indexOf(number);
    const comment = answer[index] ?? "";
    if (index < 0) return text;
    return (
      <div className="annotation">
        {text}
        {onChange ? (
          <input
            aria-label={`Comment on line ${number}`}
            autoComplete="off"
            value={comment}
            onChange={(event) => onChange(withPart(answer, index, event.target.value))}
          />
        ) : (
          <em>{comment}</em>
        )}
        <span className={wordsIn(comment) > words ? "failed" : "muted"}>
          {wordsIn(comment)}/{words}
        </span>
      </div>
    );
  };
  return <Listing code={view.listing ?? ""} wrap={wrap} />;
}

export function Essay({ input: { words, markdown }, answer: [text = ""], onChange }: Control<"prose">): ReactNode {
  const [isPreviewing, setPreviewing] = useState(false);
  const shown = <div className="message">{markdown ? <Prose text={text} /> : <p>{text}</p>}</div>;
  if (!onChange)
    return text.trim() ? (
      <div>
        <strong>The answer given</strong>
        {shown}
      </div>
    ) : undefined;
  return (
    <>
      <textarea
        aria-label="Answer"
        rows={markdown ? 8 : 3}
        value={text}
        onChange={(event) => onChange([event.target.value])}
      />
      {markdown && (
        <details onToggle={(event) => setPreviewing(event.currentTarget.open)}>
          <summary className="muted">
            {wordsIn(text)} {words && `of ${words} `}words. Preview the Markdown
          </summary>
          {isPreviewing && shown}
        </details>
      )}
    </>
  );
}
