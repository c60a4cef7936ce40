// What every server action shares: reading its form, and turning its result or refusal into an `Outcome`.
import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import type { User } from "../course/access/authorize";
import { refusalIn } from "../course/database/outage";
import type { Fields } from "../course/formats/input";
import type { Outcome } from "./components/form";
import { actAsUser } from "./session";

export const text = (data: FormData, name: string): string => String(data.get(name) ?? "");
export const fields = (data: FormData): Fields =>
  Object.fromEntries([...data.keys()].map((name) => [name, text(data, name)]));

type Destination<T> = string | ((result: T) => string | undefined);

/**
 * Runs a form's work. A refusal becomes the outcome's error. On success it redirects to `destination` if there is one.
 * Otherwise a string result becomes the outcome's link, and an object becomes the outcome itself.
 */
export async function runAction<T>(
  work: () => Promise<T>,
  destination?: Destination<T>,
): Promise<Outcome & Partial<Extract<T, object>>> {
  let outcome: Outcome;
  try {
    const result = await work();
    revalidatePath("/", "layout");
    const path = typeof destination === "function" ? destination(result) : destination;
    if (path) redirect(path);
    outcome = typeof result === "string" ? { link: result } : { ...(result as Outcome) };
  } catch (error) {
    const refusal = refusalIn(error);
    if (!refusal) throw error;
    outcome = { error: refusal.message };
  }
  return outcome as Outcome & Partial<Extract<T, object>>;
}

/** Does what `runAction` does, for the signed-in user. */
export function runUserAction<T>(
  work: (user: User) => Promise<T>,
  destination?: Destination<T>,
): Promise<Outcome & Partial<Extract<T, object>>> {
  return runAction(() => actAsUser(work), destination);
}
