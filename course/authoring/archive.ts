// A problem's folder as a zip. Nothing is ever written to disk, and sizes are checked before anything is inflated.
import { strToU8, unzipSync, zipSync } from "fflate";
import { BrokenProblem, checkedFolder, checkSizes, MAX_FILES, type ProblemFolder } from "../../graders/problem/files";
import { decodeText } from "../../graders/problem/text";

const MAX_ZIP_BYTES = 2 ** 20;
/** Matches folder entries, the files that file managers add, and the editor settings that `racecourse new` writes. */
const IGNORED = /\/$|(^|\/)(__MACOSX\/|\.[^./]|Thumbs\.db$|tsconfig\.json$)/;

export function toZip({ id, files }: ProblemFolder): Uint8Array<ArrayBuffer> {
  const entries = Object.entries(files).map(([path, text]) => [`${id}/${path}`, strToU8(text)]);
  return new Uint8Array(zipSync(Object.fromEntries(entries)));
}

function unzip(zip: Uint8Array, filter: (name: string, bytes: number) => boolean): Record<string, Uint8Array> {
  try {
    return unzipSync(zip, { filter: ({ name, originalSize }) => filter(name.replaceAll("\\", "/"), originalSize) });
  } catch (error) {
    throw error instanceof BrokenProblem ? error : new BrokenProblem("The file is not a zip, or is damaged.");
  }
}

/** Reads a problem from a zip. Its id is the name of the zip's only folder, or else the name of the zip. */
export function fromZip(zip: Uint8Array, zipName: string): ProblemFolder {
  if (zip.length > MAX_ZIP_BYTES) throw new BrokenProblem("A zip may be at most 1 MB.");
  const listing: [string, number][] = [];
  let seen = 0;
  unzip(zip, (name, bytes) => {
    if (++seen > 10 * MAX_FILES) throw new BrokenProblem(`A problem has at most ${MAX_FILES} files.`);
    if (!IGNORED.test(name)) listing.push([name, bytes]);
    return false;
  });
  const [definition, other] = listing
    .map(([name]) => name.match(/^([^/]+\/)?(problem\.ts|question\.yaml)$/))
    .filter(Boolean);
  if (!definition || other)
    throw new BrokenProblem(
      "The zip must hold one problem: a problem.ts or question.yaml, or one folder with one of them.",
    );
  const top = definition[1] ?? "";
  const pathOf = (name: string): string => (name.startsWith(top) ? name.slice(top.length) : `../${name}`);
  checkSizes(listing.map(([name, bytes]) => [pathOf(name), bytes]));
  const files = Object.entries(unzip(zip, (name) => !IGNORED.test(name))).map(([name, bytes]): [string, string] => {
    const path = pathOf(name.replaceAll("\\", "/"));
    return [path, decodeText(bytes, path)];
  });
  return checkedFolder(top.slice(0, -1) || zipName.replace(/\.zip$/i, ""), files);
}
