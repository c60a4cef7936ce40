import { useRouter } from "next/navigation";
import { useState } from "react";
import type { Submission } from "../../course/submissions/read";
import { useEvents } from "./use-events";

/**
 * Follows a submission until it is graded, and then has the rest of the page brought up to date. That is not needed for
 * a run, which changes nothing else, or if it `wasGraded` already when the page was rendered.
 */
export function useSubmission(id: string | undefined, wasGraded = false): Submission | undefined {
  const router = useRouter();
  const [submission, setSubmission] = useState<Submission>();
  useEvents<Submission>(id && `/api/submissions/${id}/events`, (update) => {
    setSubmission(update);
    if (update.status === "graded" && update.scored && !wasGraded) router.refresh();
    return update.status === "graded";
  });
  return submission?.id === id ? submission : undefined;
}
