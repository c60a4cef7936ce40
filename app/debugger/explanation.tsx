import { SkipForward, Undo2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Frame } from "@/graders/debugger/replay";
import { FINDING_TITLES } from "@/graders/report/wording";
import { Orders } from "./history";

interface Props {
  failure: NonNullable<Frame["failure"]>;
  orders: Frame["orders"];
  /** Whether the user has steered away from the schedule that fails so. */
  isLeft: boolean;
  isAtFailure: boolean;
  /** Goes to the last step of the schedule that fails. */
  onShow: () => void;
}

/** Says how the schedule ends and why that is wrong, whichever step is shown. */
export function Explanation({ failure, orders, isLeft, isAtFailure, onShow }: Props): ReactNode {
  return (
    // biome-ignore lint/a11y/noNoninteractiveTabindex: a box that scrolls must be reachable
    <section className="explanation" aria-label="What went wrong" tabIndex={0}>
      <div className="inline spread">
        <h2>{isLeft ? "What went wrong before you took over" : "What went wrong"}</h2>
        <button type="button" aria-disabled={isAtFailure} onClick={onShow}>
          {isLeft ? <Undo2 /> : <SkipForward />} {isLeft ? "Back to that schedule" : "Go to that step"}
        </button>
      </div>
      <p>
        <strong className="failed">{FINDING_TITLES[failure.kind]}:</strong> {failure.message}
      </p>
      {orders && <Orders orders={orders} />}
    </section>
  );
}
