import type { User } from "../../course/access/authorize";
import { userOf } from "../../course/accounts/sessions";
import { refusalIn } from "../../course/database/outage";
import { Refusal } from "../../course/refusal";

export interface Context<Name extends string> {
  params: Promise<Record<Name, string>>;
}

/** Runs a route for the signed-in user, and turns a refusal into a response of `{ error }`. */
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
