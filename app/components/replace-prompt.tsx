import type { ReactNode } from "react";

/** Offers other text in place of what is in the editor. */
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
