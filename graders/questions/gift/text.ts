// Converts the texts of a GIFT file to Markdown, from any of its four formats: html, markdown, plain and moodle.
import Turndown from "turndown";

export const unescaped = (text: string): string =>
  text.replace(/\\([\\~=#{}:n])/g, (_, sign) => (sign === "n" ? "\n" : sign));
export const escaped = (text: string): string => text.replace(/[\\~=#{}:]/g, "\\$&").replaceAll("\n", "\\n");

const turndown = new Turndown({ codeBlockStyle: "fenced", headingStyle: "atx", bulletListMarker: "-" })
  .remove(["script", "style"])
  .addRule("listing", { filter: "pre", replacement: (_, node) => `\n\n\`\`\`\n${node.textContent}\n\`\`\`\n\n` })
  .addRule("raised", {
    filter: ["sub", "sup"],
    replacement: (content, node) =>
      `${node.nodeName === "SUP" ? "^" : "\\_"}${content.length > 1 ? `(${content})` : content}`,
  })
  .addRule("cell", { filter: ["td", "th"], replacement: (content) => `${content.trim()} \\| ` })
  .addRule("image", { filter: "img", replacement: (_, node) => `(${node.getAttribute("alt") || "image"})` });

// Turndown's own escaping leaves "<" alone, and Markdown would take that for the start of a tag.
turndown.escape = (text) => Turndown.prototype.escape(text).replaceAll("<", "\\<");

const TAG = /<\/?(p|br|b|i|u|em|strong|span|div|a|code|pre|ul|ol|li|sub|sup|img|table|h\d)(\s[^<>]*)?\/?>/i;
/** What a conversion cannot keep, each with its warning. Only the last, TeX, can occur in plain text. */
const LOST: [RegExp, string][] = [
  [/<(img|svg|audio|video|iframe|object)\b|!\[[^\]]*\]\(/i, "an image or other media is left out"],
  [/href="@@PLUGINFILE/, "an attached file is left out"],
  [/<table\b/i, "a table became plain rows"],
  [/<script\b/i, "a script is left out"],
  [/\$\$.+\$\$|\\\(.+\\\)|\$[^$]*\\[a-z]+[^$]*\$/s, "TeX is shown as it is written"],
];

/** The `moodle` format is plain text that may hold HTML. `report` is told of whatever cannot be kept. */
export function toMarkdown(text: string, format: string, report: (loss: string) => void): string {
  const isHtml = format === "html" || (format === "moodle" && TAG.test(text));
  for (const [pattern, loss] of isHtml || format === "markdown" ? LOST : LOST.slice(-1))
    if (pattern.test(text)) report(loss);
  if (isHtml) {
    const listed = text.replace(/<pre\b[\s\S]*?<\/pre>/gi, (listing) => listing.replace(/<br\s*\/?>/gi, "\n"));
    // In the `moodle` format, an unknown tag is more likely to be a type argument, as in `List<T>`, so it is kept.
    const tags =
      format === "html"
        ? listed
        : listed.replace(/<[^<>]*>/g, (tag) =>
            TAG.test(tag) || /^<\/?t[rdh]/i.test(tag) ? tag : `&lt;${tag.slice(1)}`,
          );
    return turndown.turndown(tags).trim();
  }
  if (format === "markdown") return text.trim();
  const lines = text.trim().split("\n");
  const isCode = lines.some((line) => /[;{}]\s*$/.test(line));
  return lines
    .map((line) =>
      line
        .trimEnd()
        .replace(/^[ \t]+/, (indent) => (isCode ? "\u00a0".repeat(indent.replaceAll("\t", "  ").length) : ""))
        .replace(/[\\`*_[\]<>&|~]/g, "\\$&")
        .replace(/^[#+=-]/, "\\$&")
        .replace(/^(\d+)([.)])(?= |$)/, "$1\\$2"),
    )
    .join("  \n");
}
