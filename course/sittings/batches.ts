// Anonymous answers reach staff a few students at a time. One that appeared alone could be matched to whoever had just
// handed in, or had just been given an extension.
import type { Transaction } from "../database/connection";
import type { Response } from "../database/generated/client";

const BATCH_SIZE = 3;

/** How many students these answers must come from, at least. */
export function minRespondents(responses: Pick<Response, "problemId">[]): number {
  const counts = new Map<string, number>();
  for (const { problemId } of responses) counts.set(problemId, (counts.get(problemId) ?? 0) + 1);
  return Math.max(0, ...counts.values());
}

export async function openBatch(tx: Transaction, round: Pick<Response, "assignmentId" | "round">): Promise<number> {
  const where = { ...round, author: null };
  const batch = (await tx.response.aggregate({ where, _max: { batch: true } }))._max.batch ?? 0;
  const last = await tx.response.findMany({ where: { ...where, batch }, select: { problemId: true } });
  return minRespondents(last) < BATCH_SIZE ? batch : batch + 1;
}

/** Those of one round that staff may see: all but an anonymous batch that is not yet full. */
export function visibleResponses(responses: Response[]): Response[] {
  const newest = responses.reduce((most, { batch }) => Math.max(most, batch), 0);
  const isOpen = ({ author, batch }: Response): boolean => author === null && batch === newest;
  return minRespondents(responses.filter(isOpen)) < BATCH_SIZE
    ? responses.filter((response) => !isOpen(response))
    : responses;
}
