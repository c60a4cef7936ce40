"use client";
import type { ReactNode } from "react";
import { Checkbox } from "@/app/components/fields";
import { Importer } from "@/app/components/importer";
import { Link } from "@/app/components/link";
import type { Preview } from "@/course/roster/import";
import { rosterAction } from "../actions";
import { Changes } from "./changes";

export function RosterImporter({ course }: { course: string }): ReactNode {
  return (
    <Importer<Preview>
      action={(data) => rosterAction(course, data)}
      placeholder="Name <name@example.edu>"
      changes={(preview) => (
        <>
          <Changes preview={preview} />
          {preview.absent.length > 0 && (
            <Checkbox
              name="drop"
              label={`Drop the ${preview.absent.length} who are not in this roster. Their work stays.`}
            />
          )}
        </>
      )}
      done={({ added, changed }) => (
        <>
          Imported: {added.length} added and {changed.length} changed.{" "}
          <Link href={`/courses/${course}/people`}>Hand out their invitations.</Link>
        </>
      )}
    />
  );
}
