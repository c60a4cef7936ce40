// Imports every public GIFT file into a real course, and compares the questions with what gift-pegjs finds in it.
import { mkdtempSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parse } from "gift-pegjs";
import { addGift, readGiftFile } from "../../course/authoring/gift";
import { openSite } from "../../course/open-site";

const FOLDER = "../shared/gift";
const KINDS = {
  Description: /note/,
  MC: /single|multiple/,
  Numerical: /numeric/,
  Short: /blanks/,
  Essay: /written/,
  TF: /true-false/,
  Matching: /matching/,
};

const data = mkdtempSync(join(tmpdir(), "racecourse-"));
const { db } = await openSite(data, "http://127.0.0.1", {});
const names = readdirSync(FOLDER).filter((name) => name.endsWith(".gift"));
let [whole, total] = [0, 0];
for (const name of names) {
  const bytes = readFileSync(join(FOLDER, name));
  const gift = readGiftFile(bytes);
  const expected = parse(String(bytes).replace("\ufeff", "")).filter(({ type }) => type !== "Category");
  const added = await addGift((await db.course.create({ data: { title: name } })).id, gift, name);
  const agrees = expected.every(({ type }, index) => KINDS[type].test(gift.questions[index]?.question.kind));
  total += added;
  if (agrees && added === expected.length && gift.skipped === 0) whole++;
  else console.error(`${name}: ${added} of ${expected.length} imported. ${gift.warnings.join(" ")}`);
}
await db.$disconnect();
rmSync(data, { recursive: true });
console.log(`${whole} of ${names.length} GIFT files import whole, with ${total} questions.`);
process.exitCode = names.length > 0 && whole === names.length ? 0 : 1;
