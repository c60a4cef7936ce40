import type { ReactNode } from "react";
import { Notices } from "@/app/components/importer";
import { Table } from "@/app/components/lists";
import type { Preview } from "@/course/roster/import";

export function Changes({ preview }: { preview: Preview }): ReactNode {
  const { added, changed, absent, unchanged } = preview;
  return (
    <section aria-label="Preview" className="scrolls">
      <h2>
        {added.length} to add, {changed.length} to change, {unchanged} unchanged, {absent.length} not in this roster
      </h2>
      <Notices preview={preview} />
      {added.length + changed.length + absent.length > 0 && (
        <Table label="Changes" heads={["Change", "Name", "Details"]}>
          {absent.map(({ id, name }) => (
            <tr key={id}>
              <td className="failed">Not in this roster</td>
              <td colSpan={2}>{name}</td>
            </tr>
          ))}
          {changed.map(({ id, name, changes }) => (
            <tr key={id}>
              <td>Change</td>
              <td>{name}</td>
              <td>{changes.join("; ")}</td>
            </tr>
          ))}
          {added.map(({ row, name, email, studentId, login, section }) => (
            <tr key={`${row} ${email}`}>
              <td className="passed">Add</td>
              <td>{name}</td>
              <td>{[email, studentId, login, section && `section ${section}`].filter(Boolean).join(", ")}</td>
            </tr>
          ))}
        </Table>
      )}
    </section>
  );
}
