import type { ReactNode } from "react";
import type { ThreadState } from "@/graders/debugger/replay";
import type { Scope } from "@/graders/explorer/automata/protocol";
import type { Controls } from "./use-replay";

function Variables({ title, variables }: { title?: string; variables: Scope["locals"] }): ReactNode {
  return (
    variables.length > 0 && (
      <div className="variables">
        {title && <span className="muted">{title}</span>}
        {variables.map(([name, value]) => (
          <code key={name}>
            {name} = {value}
          </code>
        ))}
      </div>
    )
  );
}

function describeThread({ status, call, line, waits }: ThreadState): string {
  if (status === "done") return "has no call running";
  if (status === "early") return `will call ${call}, after the calls before it`;
  return `${call}${line ? ` at line ${line}` : ""}${waits ? `, ${waits.text}` : ""}`;
}

export function Threads({
  labels,
  threads,
  take,
}: {
  labels: string[];
  threads: ThreadState[];
  take: Controls["take"];
}): ReactNode {
  return (
    <ul className="threads" aria-label="Threads">
      {[...threads.entries()].map(([thread, state]) => (
        <li key={thread} className={`thread-${thread}`} aria-label={labels[thread]}>
          <div>
            <span className="thread-chip">{labels[thread]}</span> {describeThread(state)}
          </div>
          {[...state.scopes.entries()].map(([depth, { line, locals }]) => (
            <Variables key={depth} title={depth > 0 ? `caller, line ${line}` : undefined} variables={locals} />
          ))}
          <Variables title="own fields" variables={state.fields} />
          {/* A button that has nothing to run stays, so that the focus is not lost when its thread stops. */}
          {take &&
            [...(state.options.length > 0 ? state.options : [undefined]).entries()].map(([choice, text]) => (
              <button key={choice} type="button" aria-disabled={!text} onClick={() => take({ thread, choice })}>
                {choice === 0 && <kbd>{thread}</kbd>} Run<span className="screen-reader-only"> {labels[thread]}</span>
                {text && ": "}
                {text && <code>{text}</code>}
              </button>
            ))}
        </li>
      ))}
    </ul>
  );
}
