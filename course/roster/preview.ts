// What the preview of every import has, whatever is imported.
import type { Column } from "./sheet";

export interface TablePreview {
  columns: Column[];
  /** The fields that a column can hold, with what each is called. */
  labels: Record<string, string>;
  /** Set if the import cannot go ahead, as when nobody has said what the columns hold. It is the message to show. */
  obstacle?: string;
  warnings: string[];
  /** A sentence for each row that is left out. */
  faults: string[];
  /** A hash of the planned changes, by which an import checks that they are still those that were previewed. */
  digest: string;
}
