import { Trophy } from "lucide-react";
import type { ReactNode } from "react";
import { counted } from "@/graders/report/wording";

/** Celebrates a solved puzzle, and compares it with par. */
export function Win({ steps, par, children }: { steps: number; par: number; children?: ReactNode }): ReactNode {
  const comparison =
    steps > par ? `and par is ${par}` : steps === par ? "which is par" : `which beats par by ${par - steps}`;
  return (
    <div className="win">
      <Trophy />
      <div>
        <strong>You broke it!</strong>
        <p>
          Solved in {counted(steps, "step")}, {comparison}.
        </p>
        {children}
      </div>
    </div>
  );
}
