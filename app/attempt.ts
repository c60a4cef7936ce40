import { revalidatePath } from "next/cache";
import { redirect } from "next/navigation";
import { Refusal } from "../course/refusal";
import type { Outcome } from "./components/form";

export const text = (data: FormData, name: string): string => String(data.get(name) ?? "");

/**
 * Does a form's work. A refusal becomes its error, and text that the work gives becomes its link, or leads to the
 * destination.
 */
export async function attempt<T>(
  work: () => Promise<T>,
  destination?: string | ((result: T) => string),
): Promise<Outcome> {
  let result: T;
  try {
    result = await work();
  } catch (error) {
    if (error instanceof Refusal) return { error: error.message };
    throw error;
  }
  revalidatePath("/", "layout");
  if (destination) redirect(typeof destination === "string" ? destination : destination(result));
  return typeof result === "string" ? { link: result } : {};
}
