// Anonymous survey answers reach staff in batches of a few students. An answer that appeared alone could be matched to
// whoever had just handed in, or had just been given an extension.
import type { Transaction } from "../database/connection";
import type { Response } from "../database/generated/client";

const BATCH_SIZE = 3;

/** The least number of students that these answers can come from. */
export function minRespondents(responses: Pick<Response, "problemId">[]): number {
  const counts = new Map<string, number>();
  for (const { problemId } of responses) counts.set(problemId, (counts.get(problemId) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

/** Gives the number of the batch that the next anonymous answers join. */
export async function openBatch(tx: Transaction, round: Pick<Response, "assignmentId" | "round">): Promise<number> {
  const where = { ...round, author: null };
  const batch = (await tx.response.aggregate({ where, _max: { batch: true } }))._max.batch ?? 0;
  const last = await tx.response.findMany({ where: { ...where, batch }, select: { problemId: true } });
  return minRespondents(last) < BATCH_SIZE ? batch : batch + 1;
}

/** Gives the responses of one round that staff may see, which is all except an anonymous batch that is not yet full. */
export function visibleResponses(responses: Response[]): Response[] {
  const newest = responses.reduce((most, { batch }) => Math.max(most, batch), 0);
  const isOpen = ({ author, batch }: Response): boolean => author === null && batch === newest;
  return minRespondents(responses.filter(isOpen)) < BATCH_SIZE
    ? responses.filter((response) => !isOpen(response))
    : responses;
}
