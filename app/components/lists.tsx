// The parts of a page that lists things.
import type { ReactNode } from "react";
import type { Fields } from "../../course/formats/input";
import { withQuery } from "../address";
import { Field, Select } from "./fields";
import { Link } from "./link";
import { ScrollBox } from "./scroll-box";

export function Table({
  label,
  heads,
  wraps,
  children,
}: {
  label: string;
  heads: ReactNode[];
  /** On a phone, lets each row's cells flow like text and leaves out the heads. The cells must make sense without them. */
  wraps?: boolean;
  children: ReactNode;
}): ReactNode {
  return (
    <ScrollBox label={label}>
      <table aria-label={label} className={wraps ? "wraps" : undefined}>
        <thead>
          <tr>
            {heads.map((head, column) => (
              // biome-ignore lint/suspicious/noArrayIndexKey: the columns never move
              <th key={column}>{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>{children}</tbody>
      </table>
    </ScrollBox>
  );
}

interface FilterProps {
  query: Fields;
  /** The label of the search box, if there is one. */
  search?: string;
  sections?: string[];
  children?: ReactNode;
}

export function Filters({ query, search, sections = [], children }: FilterProps): ReactNode {
  return (
    <search>
      <form className="inline">
        {search && <Field label={search} name="person" type="search" required={false} defaultValue={query.person} />}
        {sections.length > 0 && (
          <Select
            label="Section"
            name="section"
            defaultValue={query.section}
            options={[["", "All"], ...sections.map((name): [string, string] => [name, name])]}
          />
        )}
        {children}
        <button type="submit">Filter</button>
      </form>
    </search>
  );
}

export function Pager({
  path,
  query,
  page,
  hasMore,
}: {
  path: string;
  query: Fields;
  page: number;
  hasMore: boolean;
}): ReactNode {
  return (
    <p className="inline">
      {page > 0 && <Link href={withQuery(path, { ...query, page: String(page - 1) })}>Previous page</Link>}
      {hasMore && <Link href={withQuery(path, { ...query, page: String(page + 1) })}>Next page</Link>}
    </p>
  );
}
