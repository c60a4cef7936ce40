// Reads a submission's stream of server-sent events, as a student's page does.
import type { Server } from "./processes";
import type { SignedIn } from "./site";

/** The fields of an event that benchmarks look at. */
interface SubmissionState {
  score?: number;
  /** Its place in the queue. */
  place?: number;
}

export async function* eventsAt(url: string, headers: SignedIn): AsyncGenerator<SubmissionState> {
  const response = await fetch(url, { headers });
  if (!response.ok || !response.body) throw new Error(`${url} gave ${response.status}.`);
  let unfinished = "";
  for await (const text of response.body.pipeThrough(new TextDecoderStream())) {
    const messages = (unfinished + text).split("\n\n");
    unfinished = messages.pop() ?? "";
    for (const message of messages) if (message.startsWith("data: ")) yield JSON.parse(message.slice("data: ".length));
  }
}

/** Follows a submission to its end, and gives each state that it had. */
export async function follow({ url }: Pick<Server, "url">, headers: SignedIn, id: string): Promise<SubmissionState[]> {
  const states: SubmissionState[] = [];
  for await (const state of eventsAt(`${url}/api/submissions/${id}/events`, headers)) states.push(state);
  return states;
}
