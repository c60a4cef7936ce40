"use server";
import type { Outcome } from "@/app/components/form";
import { fields, runUserAction } from "@/app/form-action";
import { uploadIn } from "@/app/upload";
import { type ImportPreview, importTable } from "@/course/imports/import";

/** With a `digest` it imports, and without one it previews. */
export async function importTableAction(
  course: string,
  kind: string,
  data: FormData,
): Promise<Outcome & { preview?: ImportPreview }> {
  return runUserAction(async (user) => {
    const { bytes, options } = await uploadIn(data);
    return { preview: await importTable(user, course, kind, bytes, options, fields(data)) };
  });
}
