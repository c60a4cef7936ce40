import type { ReactNode } from "react";

/** Asks whether to replace the user's text with another version, such as one that another tab saved. */
export function ReplacePrompt({
  question,
  onUse,
  onDone,
}: {
  question: string;
  onUse: () => void;
  onDone: () => void;
}): ReactNode {
  return (
    <div className="notice inline" role="alert">
      {question}
      <button
        type="button"
        onClick={() => {
          onUse();
          onDone();
        }}
      >
        Use that one
      </button>
      <button type="button" onClick={onDone}>
        Keep this one
      </button>
    </div>
  );
}
