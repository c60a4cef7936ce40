import type { ReactNode } from "react";
import { Checkbox, Select } from "@/app/components/fields";
import { Form } from "@/app/components/form";
import { KeptTextArea } from "@/app/components/kept-text-area";
import type { Thread } from "@/course/review/threads";
import { messageAction } from "./actions";

const ABOUT_GRADES = { regrade: "Regrade request", fault: "Grading problem" };
export const REQUESTS = { ...ABOUT_GRADES, help: "Question" };

export function ThreadView({
  id,
  thread,
  isRun,
  as,
}: {
  id: string;
  thread: Thread | undefined;
  isRun: boolean;
  as: "author" | "staff" | "onlooker";
}): ReactNode {
  const action = messageAction.bind(null, id);
  if (!thread) {
    return (
      as === "author" && (
        <details>
          <summary>{isRun ? "Ask staff about this run" : "Ask for a regrade, or report a problem"}</summary>
          <Form action={action} button="Send to staff" clears>
            {isRun ? (
              <input type="hidden" name="kind" value="help" />
            ) : (
              <Select label="Kind" name="kind" options={ABOUT_GRADES} />
            )}
            <KeptTextArea subject={`request/${id}`} label="Message" name="text" />
          </Form>
        </details>
      )
    );
  }
  return (
    <section className="conversation" aria-label="Request">
      <h2>
        {REQUESTS[thread.kind]} <span className="badge">{thread.open ? "open" : "resolved"}</span>
      </h2>
      {thread.messages.map((message) => (
        <div key={message.id} className="message">
          <div className="muted">
            {message.author}, {message.time}
          </div>
          <p>{message.text}</p>
        </div>
      ))}
      {as !== "onlooker" && (
        <Form action={action} button={as === "author" && !thread.open ? "Reopen" : "Reply"} clears>
          <KeptTextArea subject={`request/${id}`} label="Message" name="text" />
          {as === "staff" && <Checkbox label="Resolve it" name="resolved" defaultChecked />}
        </Form>
      )}
    </section>
  );
}
