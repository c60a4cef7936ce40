// Reads answers as people type them.

const DASHES = /[\u2010-\u2015\u2212]/g;

/**
 * Normalises text for comparison. A space is kept only between two letters or digits, curly quotes become straight
 * ones, and every dash becomes a hyphen.
 */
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
  // What is left is a number with separators between its thousands, such as 1,234,567.8 or 1.234,5.
  const [, whole, mark, point, decimals = "0"] =
    text.match(/^([1-9]\d{0,2}([ ,.'])\d{3}(?:\2\d{3})*)(?:([.,])(\d+))?$/) ?? [];
  return whole && mark !== point ? Number(`${whole.replace(/\D/g, "")}.${decimals}`) : undefined;
}

/** Reads a decimal, a fraction or a mixed number. It returns the value, or a sentence that says why it cannot. */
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
  // Superscripts are refused, because normalising has turned a power such as 2² into 22.
  if (Number.isFinite(value) && !/[²³¹⁰-⁹]/.test(unit ? typed.replace(unit, "") : typed)) return value;
  return `"${typed.trim()}" is not a number. Write one like 3.5, 3,5 or 7/2.`;
}

export const wordsIn = (text: string): number => text.split(/\s+/).filter((word) => /[\p{L}\d]/u.test(word)).length;
