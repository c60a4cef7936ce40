import { useState } from "react";
import { linesOf } from "@/app/components/read-lines";
import type { VerificationResult } from "@/graders/verification/verify";

export interface Verification {
  /** The JSON of the files that were verified. */
  source: string;
  trials: VerificationResult[];
  state: "running" | "passed" | "failed";
  error?: string;
}

/** Runs a verification, and follows it trial by trial. */
export function useTrials(url: string): [Verification | undefined, (source: string) => Promise<void>] {
  const [verification, setVerification] = useState<Verification>();
  const run = async (source: string): Promise<void> => {
    let trials: VerificationResult[] = [];
    setVerification({ source, trials, state: "running" });
    try {
      for await (const line of linesOf(await fetch(url, { method: "POST" }))) {
        trials = [...trials, JSON.parse(line)];
        setVerification({ source, trials, state: "running" });
      }
      setVerification({ source, trials, state: trials.every(({ ok }) => ok) ? "passed" : "failed" });
    } catch (error) {
      setVerification({ source, trials, state: "failed", error: `It did not finish. ${(error as Error).message}` });
    }
  };
  return [verification, run];
}
