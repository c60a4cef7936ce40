// Decodes uploaded text files, whose encoding is often unstated.
import { isUtf8 } from "node:buffer";
import iconv from "iconv-lite";
import { Refusal } from "../refusal";

export interface Decoded {
  text: string;
  /** Set where the encoding had to be guessed. */
  warning?: string;
}

function markedEncoding(bytes: Buffer): string | undefined {
  const start = bytes.subarray(0, 4).toString("hex");
  if (start === "fffe0000" || start === "0000feff") return "utf-32";
  if (/^(fffe|feff)/.test(start)) return "utf-16";
  // Without a byte order mark, UTF-16 shows by the zero byte in each Latin letter.
  const opening = bytes.subarray(0, 200);
  if (opening.filter((byte) => byte === 0).length > opening.length / 4) return "utf-16";
  // A file that is mostly valid UTF-8 is taken to be damaged UTF-8, and not another encoding.
  const foreign = bytes.toString().match(/\P{ASCII}/gu) ?? [];
  const mostlyUtf8 = foreign.filter((letter) => letter === "\ufffd").length * 3 < foreign.length;
  return start.startsWith("efbbbf") || isUtf8(bytes) || mostlyUtf8 ? "utf-8" : undefined;
}

/**
 * Decodes a file and normalises its line ends. `encoding` is used only if the file has no byte order mark and is not
 * UTF-8.
 */
export function decode(bytes: Buffer, encoding?: string): Decoded {
  if (encoding && !iconv.encodingExists(encoding)) {
    throw new Refusal(`"${encoding}" is not an encoding. Name one like windows-1250, macintosh or shift_jis.`);
  }
  const known = markedEncoding(bytes) ?? (encoding || undefined);
  const used = known ?? "windows-1252";
  // Old systems end a file with Ctrl-Z.
  const text = iconv
    .decode(bytes, used as iconv.Encoding)
    .replaceAll("\x1a", "")
    .replaceAll("\ufeff", "")
    .replace(/\r+\n|\r/g, "\n")
    .normalize();
  const lines = text.split("\n");
  const damaged = lines.findIndex((line) => /\ufffd|(?![\t\f\v])\p{Cc}/u.test(line));
  if (damaged >= 0)
    throw new Refusal(
      `Line ${damaged + 1} is not text in ${used}, or holds a control character. Save the file as UTF-8, or name its encoding.`,
    );
  if (known) return { text };
  const line = lines.findIndex((one) => /\P{ASCII}/u.test(one));
  const [word] = lines[line]?.match(/\p{L}*\P{ASCII}\p{L}*/u) ?? [];
  const warning = `The file is not UTF-8, so it was read as Windows-1252. If "${word}" on line ${line + 1} is wrong, name its encoding or save it as UTF-8.`;
  return { text, warning };
}
