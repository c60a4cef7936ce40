import type { ReactNode } from "react";
import { ActionButton } from "@/app/components/action-button";
import type { OwnSession } from "@/course/accounts/own-sessions";
import { counted } from "@/graders/report/wording";
import { endSessionsAction } from "./actions";

const UNITS = { day: 86_400_000, hour: 3_600_000, minute: 60_000 };

/** An account has no time zone, so the time is relative. */
function ago(time: Date): string {
  const passed = Date.now() - time.getTime();
  const unit = Object.entries(UNITS).find(([, length]) => passed >= length);
  return unit ? `${counted(Math.floor(passed / unit[1]), unit[0])} ago` : "just now";
}

export function Sessions({ sessions }: { sessions: OwnSession[] }): ReactNode {
  return (
    <>
      <ul className="link-rows">
        {sessions.map(({ id, device, startedAt, isCurrent }) => (
          <li key={id}>
            <span className="pile">
              {device} <span className="muted">Signed in {ago(startedAt)}</span>
            </span>
            {isCurrent ? (
              <span className="badge">This browser</span>
            ) : (
              <ActionButton
                action={endSessionsAction.bind(null, id)}
                label={`End the session in ${device}, from ${ago(startedAt)}`}
              >
                End
              </ActionButton>
            )}
          </li>
        ))}
      </ul>
      {sessions.length > 2 && (
        <ActionButton action={endSessionsAction.bind(null, null)}>End all the others</ActionButton>
      )}
    </>
  );
}
