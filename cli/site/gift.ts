import { parse } from "node:path";
import { addGift, readGiftFile } from "../../course/authoring/gift";
import { printable } from "../../graders/report/text";
import { counted } from "../../graders/report/wording";
import { EXIT } from "../exit";
import { readBytes } from "../grading/source-file";
import { openCourse, type SiteOptions } from "./existing";

interface Options extends SiteOptions {
  dryRun?: boolean;
  json?: boolean;
  encoding?: string;
  title?: string;
}

/** A dry run needs no site. */
export async function importGiftFile(path: string, options: Options): Promise<void> {
  const { dryRun, json, encoding, title = parse(path).name } = options;
  const gift = readGiftFile(await readBytes(path), encoding);
  const added = dryRun ? undefined : await addGift((await openCourse(options)).courseId, gift, title);
  const questions = gift.questions.map((one) => ({ kind: one.question.kind, title: one.title }));
  if (gift.skipped > 0 && !dryRun) process.exitCode = EXIT.failed;
  if (json) return console.log(JSON.stringify({ questions, warnings: gift.warnings, added }, undefined, 2));
  const lines = [
    ...gift.warnings.map((warning) => `warning     ${warning}`),
    ...questions.map((one) => one.kind.padEnd(12) + one.title),
  ];
  const outcome = added
    ? `Put ${counted(added, "new question")} in the quiz "${title}", which is not released.`
    : "Nothing was changed.";
  console.log([...lines, outcome].map(printable).join("\n"));
}
