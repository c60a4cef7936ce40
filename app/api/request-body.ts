// Reads and validates the JSON bodies of requests.
import { z } from "zod";
import { Refusal } from "../../course/refusal";
import type { Draft } from "../../course/submissions/drafts";
import { findingKind } from "../../graders/questions/schema";

const MAX_BODY_BYTES = 2 ** 20;

export async function bodyOf<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  if (!(Number(request.headers.get("content-length") ?? Number.NaN) <= MAX_BODY_BYTES)) {
    throw new Refusal("A request must state its length, of at most 1 MB. Source is limited to 64 KB.", 413);
  }
  const body = schema.safeParse(await request.json().catch(() => undefined));
  if (!body.success) throw new Refusal(`The request is not the JSON that was expected. ${z.prettifyError(body.error)}`);
  return body.data;
}

/**
 * Gives the body and the time at which its last byte arrived. Deadlines are judged by that time, so call this before
 * anything that can wait for the database.
 */
export function receive<T>(request: Request, schema: z.ZodType<T>): Promise<[T, Date]> {
  const arrival = bodyOf(request, schema).then((body): [T, Date] => [body, new Date()]);
  // If the request is refused for another reason, nobody awaits this promise, and its rejection must not go unhandled.
  arrival.catch(() => {});
  return arrival;
}

export const DRAFT = z.object({ source: z.string(), revision: z.int32().nonnegative() });

export function draftIn(request: Request): Promise<Draft> {
  return bodyOf(request, DRAFT);
}

/**
 * The scenario and schedule of a finding can be this long. Scenarios that users write have tighter limits, in
 * course/debugging.
 */
const MAX_TEXT = 400_000;

export const SCENARIO = z.object({
  scenario: z.string().max(MAX_TEXT),
  size: z.int().nonnegative(),
  draft: z.int().optional(),
});
export const SCHEDULE = z.object({
  schedule: z.string().max(MAX_TEXT),
  from: z.int().nonnegative().optional(),
  goal: findingKind.optional(),
});
