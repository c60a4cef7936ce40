import { useRouter } from "next/navigation";
import { useEffect, useState } from "react";
import type { Submission } from "../../course/submissions/read";

/** Follows a submission until it is graded, across dropped connections and restarts. */
export function useSubmission(id: string | undefined): Submission | undefined {
  const router = useRouter();
  const [submission, setSubmission] = useState<Submission>();
  useEffect(() => {
    if (!id) return;
    let events: EventSource;
    let timer: ReturnType<typeof setTimeout>;
    const listen = (): void => {
      events = new EventSource(`/api/submissions/${id}/events`);
      events.onmessage = ({ data }) => {
        const update: Submission = JSON.parse(data);
        setSubmission(update);
        if (update.status !== "graded") return;
        events.close();
        router.refresh();
      };
      // The browser gives up for good on an error status, which a starting server sends.
      events.onerror = () => {
        events.close();
        timer = setTimeout(listen, 1500);
      };
    };
    listen();
    return () => {
      clearTimeout(timer);
      events.close();
    };
  }, [id, router]);
  return submission?.id === id ? submission : undefined;
}
