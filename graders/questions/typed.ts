// Reads answers as people type them.

const DASHES = /[\u2010-\u2015\u2212]/g;

/** Spaces count only between letters or digits. Curly quotes and all dashes are the keyboard's. */
export function plainText(typed: string, matchCase = false): string {
  const text = typed
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(DASHES, "-")
    .replace(/[‘’]/g, "'")
    .replace(/[“”]/g, '"')
    .trim()
    .replace(/\s+/g, " ")
    .replace(/(?<![\p{L}\d]) | (?![\p{L}\d])/gu, "");
  return matchCase ? text : text.toLowerCase();
}

function decimalIn(text: string): number | "ambiguous" | undefined {
  // 1,000 is one in Berlin and a thousand in Boston. 3.142 is nearly always meant as a decimal, and 1.020 is not.
  if (/^[1-9]\d{0,2}(,\d{3}|\.\d\d0)$/.test(text)) return "ambiguous";
  if (/^(\d+[.,]?\d*|[.,]\d+)(e[+-]?\d+)?$/i.test(text)) return Number(text.replace(",", "."));
  const [, whole, mark, point, decimals = "0"] =
    text.match(/^([1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/) ?? [];
  return whole && mark !== point ? Number(`${whole.replace(/\D/g, "")}.${decimals}`) : undefined;
}

/** Gives the number, or else a sentence that says why it cannot be read. */
export function numberIn(typed: string, unit?: string): number | string {
  // Without the space, 1½ would turn into 11/2.
  let text = typed
    .replace(/[¼-¾⅐-⅞]/g, " $&")
    .normalize("NFKC")
    .replace(/\p{Cf}/gu, "")
    .replace(DASHES, "-")
    .replace("⁄", "/")
    .replace(/\s+/g, " ")
    .trim();
  const suffix = unit?.normalize("NFKC").toLowerCase();
  if (suffix && text.toLowerCase().endsWith(suffix)) text = text.slice(0, -suffix.length).trim();
  const [, sign, whole, top = "", bottom] =
    text.match(/^([+-]?) ?(?:(\d+) (?=\d+ ?\/))?([^/]+?)(?: ?\/ ?([^/]+))?$/) ?? [];
  const parts = [decimalIn(top), decimalIn(bottom ?? "1")];
  const unclear = [top, bottom][parts.indexOf("ambiguous")];
  if (unclear) {
    const decimal = String(Number(unclear.replace(",", ".")));
    return `"${unclear}" could mean ${decimal} or ${unclear.replace(/\D/, "")}. Write one of those.`;
  }
  const value = (Number(whole ?? 0) + Number(parts[0]) / Number(parts[1])) * (sign === "-" ? -1 : 1);
  // A power such as 2² would have turned into 22.
  if (Number.isFinite(value) && !/[²³¹⁰-⁹]/.test(unit ? typed.replace(unit, "") : typed)) return value;
  return `"${typed.trim()}" is not a number. Write one like 3.5, 3,5 or 7/2.`;
}

export const wordsIn = (text: string): number => text.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word)).length;
