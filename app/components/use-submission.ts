import { useRouter } from "next/navigation";
import { useState } from "react";
import type { Submission } from "../../course/submissions/read";
import { useEvents } from "./use-events";

/** Follows a submission until it is graded. */
export function useSubmission(id: string | undefined): Submission | undefined {
  const router = useRouter();
  const [submission, setSubmission] = useState<Submission>();
  useEvents<Submission>(id && `/api/submissions/${id}/events`, (update) => {
    setSubmission(update);
    if (update.status === "graded") router.refresh();
    return update.status === "graded";
  });
  return submission?.id === id ? submission : undefined;
}
