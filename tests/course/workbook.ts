import { strToU8, zipSync } from "fflate";

/**
 * A small .xlsx file. A cell is text, or a number if it is written like "1.5". It may also be `{ serial }` for a date
 * as a number of days, or `{ type, value }` for any other type.
 */
export function workbook(rows) {
  const content = (cell) => {
    if (cell.serial) return ` s="1"><v>${cell.serial}</v>`;
    if (cell.type) return ` t="${cell.type}"><v>${cell.value}</v>`;
    return /^\d\./.test(cell) ? `><v>${cell}</v>` : ` t="inlineStr"><is><t>${cell}</t></is>`;
  };
  const cells = (row, line) =>
    row.map((cell, column) => `<c r="${"ABCDEFGH"[column]}${line + 1}"${content(cell)}</c>`).join("");
  const schema = "http://schemas.openxmlformats.org";
  const relationship = (id, type, target) =>
    `<Relationship Id="${id}" Type="${schema}/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
  const files = {
    "xl/workbook.xml": `<workbook xmlns="${schema}/spreadsheetml/2006/main" xmlns:r="${schema}/officeDocument/2006/relationships"><sheets><sheet name="Class" sheetId="1" r:id="a"/></sheets></workbook>`,
    "xl/_rels/workbook.xml.rels": `<Relationships>${relationship("a", "worksheet", "worksheets/sheet1.xml")}${relationship("b", "styles", "styles.xml")}</Relationships>`,
    "xl/styles.xml": `<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>`,
    "xl/worksheets/sheet1.xml": `<worksheet><sheetData>${rows.map((row, line) => `<row r="${line + 1}">${cells(row, line)}</row>`).join("")}</sheetData></worksheet>`,
  };
  return zipSync(Object.fromEntries(Object.entries(files).map(([path, text]) => [path, strToU8(text)])));
}
