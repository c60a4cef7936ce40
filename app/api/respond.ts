import { z } from "zod";
import type { User } from "../../course/access";
import { userOf } from "../../course/accounts/accounts";
import { refusalIn } from "../../course/database/trouble";
import type { Draft } from "../../course/drafts";
import { Refusal } from "../../course/refusal";
import { findingKind } from "../../graders/questions/schema";

export interface Context<Name extends string> {
  params: Promise<Record<Name, string>>;
}

const MAX_BODY_BYTES = 2 ** 20;

/** Answers as the signed-in user, and turns a refusal into `{ error }`. */
export async function respond(request: Request, answer: (user: User) => Promise<Response>): Promise<Response> {
  try {
    const user = await userOf(request.headers);
    if (!user) throw new Refusal("You are signed out. Sign in again.", 401);
    // A tab that one user left open must not write into the account of the next.
    if ((request.headers.get("x-racecourse-user") ?? user.id) !== user.id) {
      throw new Refusal("Someone else has signed in to this browser. Reload the page.", 401);
    }
    return await answer(user);
  } catch (error) {
    const refusal = refusalIn(error);
    if (refusal) return Response.json({ error: refusal.message }, { status: refusal.status });
    throw error;
  }
}

export async function bodyOf<T>(request: Request, schema: z.ZodType<T>): Promise<T> {
  if (!(Number(request.headers.get("content-length") ?? Number.NaN) <= MAX_BODY_BYTES)) {
    throw new Refusal("A request must state its length, of at most 1 MB. Source is limited to 64 KB.", 413);
  }
  const body = schema.safeParse(await request.json().catch(() => undefined));
  if (!body.success) throw new Refusal(`The request is not the JSON that was expected. ${z.prettifyError(body.error)}`);
  return body.data;
}

/** The body, and when its last byte came. Call it before anything that can wait for the database. */
export function receive<T>(request: Request, schema: z.ZodType<T>): Promise<[T, Date]> {
  const arrival = bodyOf(request, schema).then((body): [T, Date] => [body, new Date()]);
  // A request that is refused for another reason never awaits it.
  arrival.catch(() => {});
  return arrival;
}

/** `name` goes into a header, so it must not be a user's text. */
export function download(body: BodyInit, type: string, name: string): Response {
  return new Response(body, {
    headers: {
      "content-type": type,
      "content-disposition": `attachment; filename="${name}"`,
      "cache-control": "no-store",
    },
  });
}

export const DRAFT = z.object({ source: z.string(), revision: z.int32().nonnegative() });

export function draftIn(request: Request): Promise<Draft> {
  return bodyOf(request, DRAFT);
}

/** A finding's scenario and schedule can be this long. What a user writes has tighter limits of its own. */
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
