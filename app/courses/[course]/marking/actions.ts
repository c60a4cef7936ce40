"use server";
import type { Outcome } from "@/app/components/form";
import { runUserAction } from "@/app/form-action";
import { choiceIn } from "@/course/formats/input";
import { type Division, divideMarking } from "@/course/review/allocation";

/** Each `marker` field has an id. By section, it may be empty, and goes with the `section` field in the same place. */
function divisionIn(method: string, data: FormData): Division {
  const by = choiceIn(method, "The way to divide", ["turns", "section", "nobody"]);
  const markerIds = data.getAll("marker").map(String);
  if (by !== "section") return { by, markerIds };
  const pairs = data.getAll("section").map((name, index): [string, string] => [String(name), markerIds[index] ?? ""]);
  return { by, markerIds: pairs.filter(([, id]) => id) };
}

export async function divideAction(course: string, id: string, by: Division["by"], data: FormData): Promise<Outcome> {
  return runUserAction((user) => divideMarking(user, course, id, divisionIn(by, data)));
}
