// What the columns of a roster mean.

/**
 * The headers that each field is known by, as `headerKey` writes them. If a file has several, the earliest in the list
 * wins.
 */
const HEADERS = {
  name: ["name", "fullname", "student", "studentname", "displayname"],
  firstName: ["firstname", "givenname", "givennames", "forename", "first"],
  lastName: ["lastname", "surname", "familyname", "last"],
  email: ["email", "emailaddress", "mail", "studentemail", "primaryemail"],
  studentId: ["sisuserid", "studentid", "sid", "idnumber", "orgdefinedid", "studentnumber", "studentno", "id"],
  login: ["sisloginid", "username", "login", "loginid", "netid"],
  section: ["section", "sections", "sectionname", "groups", "group"],
  role: ["role", "roles"],
};

export type Field = keyof typeof HEADERS;
export const FIELDS = Object.keys(HEADERS) as Field[];

export const LABELS: Record<Field, string> = {
  name: "Full name",
  firstName: "First name",
  lastName: "Last name",
  email: "E-mail",
  studentId: "Student id",
  login: "Login",
  section: "Section",
  role: "Role",
};

export const headerKey = (title: string): string => title.toLowerCase().replace(/[^\p{L}\d]/gu, "");

function fieldOf(title: string): Field | undefined {
  return FIELDS.find((field) => HEADERS[field].includes(headerKey(title)));
}

/**
 * Whether a row is the header. It must name two fields or the e-mail column, because a lone word such as "Section" may
 * be the sheet's title.
 */
export function isHeader(cells: string[]): boolean {
  const fields = new Set(cells.flatMap((cell) => fieldOf(cell) ?? []));
  return !cells.some((cell) => cell.includes("@")) && (fields.size > 1 || fields.has("email"));
}

/** Recognises a Canvas export. Its "ID" column is Canvas's internal key, and not the student id. */
export function isCanvas(titles: string[]): boolean {
  const keys = titles.map(headerKey);
  return (
    keys.some((key) => key.startsWith("sis")) || (keys[0] === "student" && keys[1] === "id" && keys.includes("section"))
  );
}

/**
 * Gives the field of each column, by the headers that each field is known by. A field goes to only one column, with a
 * warning if two columns have the same header.
 */
export function fieldsByHeader<Known extends string>(
  headers: Record<Known, string[]>,
  titles: string[],
  warnings: string[],
): (Known | undefined)[] {
  const keys = titles.map(headerKey);
  const fields = new Array<Known | undefined>(titles.length).fill(undefined);
  for (const field of Object.keys(headers) as Known[]) {
    const key = headers[field].find((header) => keys.includes(header));
    if (key === undefined) continue;
    const [first, last] = [keys.indexOf(key), keys.lastIndexOf(key)];
    fields[first] = field;
    if (last !== first)
      warnings.push(`Columns ${first + 1} and ${last + 1} are both "${titles[first]}". The first was read.`);
  }
  return fields;
}

export function fieldsOf(titles: string[], warnings: string[]): (Field | undefined)[] {
  const readable = titles.map((title) => (headerKey(title) === "id" && isCanvas(titles) ? "" : title));
  return fieldsByHeader(HEADERS, readable, warnings);
}
