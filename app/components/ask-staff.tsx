"use client";
import { Dialog } from "@base-ui/react/dialog";
import { Hand, X } from "lucide-react";
import { type ReactNode, useRef, useState } from "react";
import { askStaffAction } from "@/app/courses/[course]/requests/actions";
import { Form, type Outcome } from "./form";
import { KeptTextArea } from "./kept-text-area";
import { Link } from "./link";

interface Props {
  course: string;
  /** The problem's slug. */
  problem: string;
  /** The code in the editor. */
  source: string;
}

/** A button that lets a student send staff a question, together with the code as it now is. */
export function AskStaff({ course, problem, source }: Props): ReactNode {
  const [sentId, setSentId] = useState<string>();
  const question = useRef<HTMLTextAreaElement>(null);
  const ask = async (data: FormData): Promise<Outcome> => {
    const { id, ...outcome } = await askStaffAction(course, problem, source, data);
    setSentId(id);
    return outcome.error ? outcome : { message: "Sent. You will be notified when staff reply." };
  };
  return (
    <Dialog.Root onOpenChange={() => setSentId(undefined)}>
      <Dialog.Trigger>
        <Hand /> Ask staff
      </Dialog.Trigger>
      <Dialog.Portal>
        <Dialog.Backdrop className="backdrop" />
        <Dialog.Popup className="dialog stacked" initialFocus={question}>
          <div className="inline spread">
            <Dialog.Title>Ask staff</Dialog.Title>
            <Dialog.Close aria-label="Close">
              <X />
            </Dialog.Close>
          </div>
          <Dialog.Description className="muted">
            Staff see your question, your code as it is now, and the result of running it. Asking uses no attempt and
            changes no grade.
          </Dialog.Description>
          <Form action={ask} button="Send to staff" clears>
            <KeptTextArea
              ref={question}
              subject={`question/${course}/${problem}`}
              label="Your question"
              name="text"
              rows={5}
              maxLength={5000}
              placeholder="Say what you expected, what happened, and what you have tried."
            />
          </Form>
          {sentId && <Link href={`/submissions/${sentId}`}>See your question</Link>}
        </Dialog.Popup>
      </Dialog.Portal>
    </Dialog.Root>
  );
}
