import type { ReactNode } from "react";
import { FindingView } from "@/app/components/finding";
import type { Verification } from "./use-trials";

const HEADINGS = { running: "Verifying", passed: "It verifies", failed: "It does not verify" };

export function Trials({
  verification: { state, trials, error },
  isStale,
  onOpen,
}: {
  verification: Verification;
  isStale: boolean;
  onOpen: (path: string) => void;
}): ReactNode {
  return (
    <section aria-label="Verification">
      <h2 aria-live="polite">{isStale ? "The files have changed since this verification" : HEADINGS[state]}</h2>
      {error && <p className="notice">{error}</p>}
      <ol className="checks">
        {trials.map(({ subject, ok, detail, finding }) => (
          <li key={subject}>
            <span className={`state ${ok ? "passed" : "failed"}`}>{ok ? "passed" : "failed"}</span>
            <div>
              {subject} <span className={ok ? "muted" : undefined}>{detail}</span>
              {finding && !ok && (
                <details>
                  <summary>The finding</summary>
                  <FindingView finding={finding} onLine={() => onOpen(subject)} />
                </details>
              )}
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}
