import type { ReactNode } from "react";
import { outOf } from "@/course/formats/points";
import type { SittingScore } from "@/course/grades/sitting-scores";

export function SittingTotal({ score }: { score: SittingScore | undefined }): ReactNode {
  if (!score) return undefined;
  return (
    <span className="inline end">
      {score.isIncomplete && <span className="badge">not fully marked</span>}
      {score.counts && <span className="badge">counts</span>}
      <strong>{outOf(score.earned, score.possible)}</strong>
    </span>
  );
}
