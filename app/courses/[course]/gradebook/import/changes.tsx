import type { ReactNode } from "react";
import { Notices } from "@/app/components/importer";
import { Table } from "@/app/components/lists";
import type { ImportPreview } from "@/course/imports/import";
import { counted } from "@/graders/report/wording";

export function Changes({ preview }: { preview: ImportPreview }): ReactNode {
  const { changes, unchanged, faults } = preview;
  const flagged = changes.filter(({ notes }) => notes.length > 0);
  // In a long table, a note far down would be missed.
  const ordered = [...flagged, ...changes.filter(({ notes }) => notes.length === 0)].map((change, place) => ({
    ...change,
    place,
  }));
  return (
    <section aria-label="Preview" className="scrolls">
      <h2>
        {counted(changes.length, "change")}
        {flagged.length > 0 && ` (${flagged.length} to check)`}, {unchanged} unchanged, {faults.length} left out
      </h2>
      <Notices preview={preview} />
      {changes.length === 0 ? (
        <p className="muted">There is nothing to import. Check the columns, or choose another file.</p>
      ) : (
        <Table label="Changes" heads={["Row", "Student", "What", "Before", "After"]}>
          {ordered.map(({ place, row, student, subject, before, after, notes }) => (
            <tr key={place}>
              <td>{row}</td>
              <td>{student}</td>
              <td>{subject}</td>
              <td>{before}</td>
              <td>
                <strong>{after}</strong>
                {notes.length > 0 && <div className="failed">{notes.join(" ")}</div>}
              </td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
