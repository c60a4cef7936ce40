"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction, text } from "@/app/form-action";
import { extendSeveral } from "@/course/assignments/extend-several";
import { counted } from "@/graders/report/wording";

/** The ticked students come in one field, with spaces between their ids, since there may be thousands. */
export async function extendSeveralAction(course: string, data: FormData): Promise<Outcome> {
  return runUserAction(async (user) => {
    const chosen = {
      memberIds: text(data, "students").split(" ").filter(Boolean),
      sections: data.getAll("section").map(String),
      assignmentIds: data.getAll("assignment").map(String),
    };
    const { changed, unchanged, warnings } = await extendSeveral(user, course, chosen, fields(data));
    const rest = unchanged > 0 ? `, and ${unchanged} needed no change` : "";
    return { message: `Saved ${counted(changed, "extension")}${rest}.`, warnings };
  });
}
