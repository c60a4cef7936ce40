// Reads and changes a course's grading scheme: its categories, the category of each assignment, and its letter grades.
import { differences, recordChange } from "../access/audit";
import { authorize, type Member, type User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import { digestOf } from "../formats/digest";
import { type Fields, numberIn, requiredText } from "../formats/input";
import { sumOf } from "../formats/points";
import { Refusal } from "../refusal";
import type { CategoryRule, Letter, Scheme } from "./course-grade";

export interface StoredScheme extends Scheme {
  lettersShown: boolean;
}

export async function schemeOf(courseId: string, db: Transaction = database()): Promise<StoredScheme> {
  const categories = {
    select: { id: true, title: true, weight: true, dropLowest: true },
    orderBy: { position: "asc" },
  } as const;
  const { letters, ...course } = await db.course.findUniqueOrThrow({
    where: { id: courseId },
    select: { letters: true, lettersShown: true, categories },
  });
  return { ...course, letters: JSON.parse(letters) };
}

export interface SchemeForm {
  categories: CategoryRule[];
  assignments: { id: string; title: string; categoryId: string | null }[];
  /** A line for each letter, as in "B+ 87". */
  letters: string;
  lettersShown: boolean;
  /** A hash of the rest. The form sends it back, so that it cannot undo a change made since it was opened. */
  stamp: string;
}

const typedLetters = (letters: Letter[]): string => letters.map(({ letter, from }) => `${letter} ${from}`).join("\n");

async function formOf(db: Transaction, courseId: string): Promise<SchemeForm> {
  const { letters, ...scheme } = await schemeOf(courseId, db);
  const assignments = await db.assignment.findMany({
    where: { courseId },
    select: { id: true, title: true, categoryId: true },
    orderBy: { position: "asc" },
  });
  const form = { ...scheme, assignments, letters: typedLetters(letters) };
  return { ...form, stamp: digestOf(form) };
}

export async function schemeForm(user: User, courseId: string): Promise<SchemeForm> {
  await authorize(user, courseId, "manage");
  return formOf(database(), courseId);
}

function lettersIn(text = ""): Letter[] {
  const lines = text.split(/[\r\n]+/).flatMap((line) => line.trim() || []);
  const letters = lines.map((line): Letter => {
    const [, name, number] = line.match(/^(.*?[^\s:])[\s:]+([\d.,]+) ?%?$/) ?? [];
    if (!name) throw new Refusal(`"${line}" must be a letter and then its lowest percentage, as in "B+ 87".`);
    const from = numberIn(number, `The percentage for ${name}`, 0, 100, 2);
    if (Number(from.toFixed(1)) !== from) throw new Refusal(`The percentage for ${name} may have only one decimal.`);
    return { letter: requiredText(name, "A letter grade", 12), from };
  });
  letters.sort((a, b) => b.from - a.from);
  const repeated = letters.find((one, index) =>
    letters.slice(0, index).some(({ letter, from }) => letter === one.letter || from === one.from),
  );
  if (repeated)
    throw new Refusal(`"${typedLetters([repeated])}" repeats the letter or the percentage of another line.`);
  if (letters.length > 0 && letters.at(-1)?.from !== 0)
    throw new Refusal('The lowest letter must start at 0, as in "F 0", so that everyone has one.');
  return letters;
}

/** Each `id` is a stored category's, or a name that the form made up for a new one. */
function categoriesIn(form: Fields): CategoryRule[] {
  const ids = Object.keys(form).flatMap((name) => name.match(/^title:(.+)$/)?.[1] ?? []);
  const categories = ids.map((id): CategoryRule => {
    const title = requiredText(form[`title:${id}`], "A category's title").replace(/\s+/g, " ");
    const weight = numberIn(form[`weight:${id}`]?.replace(/%\s*$/, ""), `The weight of ${title}`, 0, 100, 2);
    const dropLowest = numberIn(form[`dropLowest:${id}`] || "0", `The number to drop in ${title}`, 0, 100);
    return { id, title, weight, dropLowest };
  });
  const titles = categories.map(({ title }) => title);
  const repeated = titles.find((title, index) => titles.indexOf(title) !== index);
  if (repeated) throw new Refusal(`There are two categories called ${repeated}.`);
  const total = sumOf(categories, ({ weight }) => weight);
  if (categories.length > 0 && total !== 100) throw new Refusal(`The weights add up to ${total}%, and not 100%.`);
  return categories;
}

const CATEGORY_LABELS = { title: "title", weight: "weight", dropLowest: "number dropped" };

/** Replaces the categories, and gives the stored id of each by its id in the form. */
async function storeCategories(
  tx: Transaction,
  actor: Member,
  stored: CategoryRule[],
  wanted: CategoryRule[],
): Promise<Map<string, string>> {
  const ids = new Map<string, string>();
  const log = (text: string): Promise<void> => recordChange(tx, actor, "grade", text);
  for (const { id, title } of stored.filter((old) => !wanted.some((one) => one.id === old.id))) {
    await tx.category.delete({ where: { id } });
    await log(`Deleted the category ${title}.`);
  }
  for (const [position, { id, ...rule }] of wanted.entries()) {
    const before = stored.find((old) => old.id === id);
    const data = { ...rule, position, courseId: actor.courseId };
    ids.set(id, (await (before ? tx.category.update({ where: { id }, data }) : tx.category.create({ data }))).id);
    const changes = differences<CategoryRule>(CATEGORY_LABELS, before ?? { title: rule.title }, rule, actor.zone);
    if (changes.length > 0) await log(`The category ${before?.title ?? rule.title}: ${changes.join("; ")}.`);
  }
  return ids;
}

/**
 * The form has `title:<id>`, `weight:<id>` and `dropLowest:<id>` for each category, `category:<id>` for each assignment,
 * `letters` and `stamp`, and may tick `lettersShown`.
 */
export async function setScheme(user: User, courseId: string, form: Fields): Promise<void> {
  const actor = await authorize(user, courseId, "manage");
  const [categories, letters] = [categoriesIn(form), lettersIn(form.letters)];
  await database().$transaction(async (tx) => {
    const before = await formOf(tx, courseId);
    if (form.stamp !== before.stamp)
      throw new Refusal("The grading or the assignments were changed while you had them open. Reload to see how.", 409);
    const ids = await storeCategories(tx, actor, before.categories, categories);
    for (const { id, title, categoryId: old } of before.assignments) {
      const chosen = categories.find((category) => category.id === form[`category:${id}`]);
      const categoryId = ids.get(chosen?.id ?? "") ?? null;
      if (categoryId === old) continue;
      await tx.assignment.update({ where: { id }, data: { categoryId } });
      await recordChange(
        tx,
        actor,
        "grade",
        `Put ${title} in ${chosen ? `the category ${chosen.title}` : "no category"}.`,
      );
    }
    const lettersShown = Boolean(form.lettersShown);
    await tx.course.update({ where: { id: courseId }, data: { letters: JSON.stringify(letters), lettersShown } });
    const inOneLine = (text: string): string | null => text.replaceAll("\n", ", ") || null;
    const changes = differences(
      { letters: "letter grades", lettersShown: "showing of letters" },
      { letters: inOneLine(before.letters), lettersShown: before.lettersShown },
      { letters: inOneLine(typedLetters(letters)), lettersShown },
      actor.zone,
    );
    await recordChange(tx, actor, "grade", ...changes.map((change) => `Changed the ${change}.`));
  });
}
