"use client";
import type { ReactNode } from "react";
import { Field } from "@/app/components/fields";
import { Importer } from "@/app/components/importer";
import { Link } from "@/app/components/link";
import type { ImportPreview, KindName } from "@/course/imports/import";
import { counted } from "@/graders/report/wording";
import { importTableAction } from "./actions";
import { Changes } from "./changes";
import { KINDS } from "./kinds";

/** `children` are the fields on which the preview depends. */
export function TableImporter({
  course,
  kind,
  children,
}: {
  course: string;
  kind: KindName;
  children: ReactNode;
}): ReactNode {
  const [next, path] = KINDS[kind].next;
  return (
    <Importer<ImportPreview>
      action={(data) => importTableAction(course, kind, data)}
      placeholder={KINDS[kind].example}
      settings={children}
      confirmation={
        kind === "marks" && (
          <Field label="Reason, which the students see" name="reason" required={false} maxLength={1000} />
        )
      }
      changes={(preview) => <Changes preview={preview} />}
      isEmpty={({ changes }) => changes.length === 0}
      done={({ changes, faults }) => (
        <>
          Imported: {counted(changes.length, "change")} made, and {faults.length} left out.{" "}
          <Link href={`/courses/${course}/${path}`}>{next}</Link>
        </>
      )}
    />
  );
}
