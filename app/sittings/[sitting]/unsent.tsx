"use client";
import { type ReactNode, useEffect, useState } from "react";

/** Shows the answers that were still only in this browser when the sitting ended. */
export function Unsent({ sitting }: { sitting: string }): ReactNode {
  const [answers, setAnswers] = useState<string[]>([]);
  useEffect(() => {
    const keys = Object.keys(localStorage).filter((key) => key.startsWith(`answer/${sitting}/`));
    setAnswers(keys.map((key) => JSON.parse(JSON.parse(localStorage.getItem(key) as string).source).join(", ")));
  }, [sitting]);
  return (
    answers.length > 0 && (
      <div className="notice" role="alert">
        The server did not confirm these answers before the end. If they are missing below, copy them into a request to
        staff.
        {[...new Set(answers)].map((answer) => (
          <div key={answer} className="message">
            <p>{answer}</p>
          </div>
        ))}
      </div>
    )
  );
}
