// What a class has answered to a survey or a poll.

import { type Answer, isMarkedByStaff } from "../../graders/questions/parts";
import { viewOf } from "../../graders/questions/view";
import { authorize, found, type User } from "../access/authorize";
import { database } from "../database/connection";
import type { Response } from "../database/generated/client";
import { rounded } from "../formats/points";
import { storedVersion } from "../problems/stored";
import { minRespondents, visibleResponses } from "./batches";
import { questionsIn } from "./start";

export interface Tally {
  slug: string;
  text: string;
  answers: number;
  /** For a choice or a rating: how often each option was chosen. */
  bars?: { label: string; count: number }[];
  /** For a rating: the mean in each class, oldest first. */
  trend?: { scale: number; low: string; high: string; means: { round: string; mean: number; count: number }[] };
  /** For any other kind of question: the answers themselves. */
  texts?: { id: string; text: string; author: string | null }[];
}

export interface SurveyResults {
  title: string;
  /** The dates of the classes, oldest first, and the one that the tallies are about. */
  rounds: string[];
  round: string;
  respondents: number;
  /** How many more have answered anonymously, and wait for their batch to fill. */
  withheld: number;
  tallies: Tally[];
}

/** Gives the results of the `wanted` round, or by default of the latest round. */
export async function surveyResults(user: User, courseId: string, id: string, wanted?: string): Promise<SurveyResults> {
  await authorize(user, courseId, "review");
  const db = database();
  const { title } = found(await db.assignment.findUnique({ where: { id, courseId, format: "survey" } }));
  // Responses are ordered by their random ids, because the order of arrival would reveal who said what.
  const responses = await db.response.findMany({ where: { assignmentId: id }, orderBy: { id: "asc" } });
  const rounds = [...new Set(responses.map((response) => response.round))].sort();
  const round = rounds.find((own) => own === wanted) ?? rounds.at(-1) ?? "";
  const ofRound = (own: string): Response[] => responses.filter((response) => response.round === own);
  const shown = new Map(rounds.map((own) => [own, visibleResponses(ofRound(own))]));
  const given = (own: string, problemId: string): (Response & { parts: Answer })[] =>
    (shown.get(own) ?? [])
      .filter((response) => response.problemId === problemId)
      .map((response) => ({ ...response, parts: JSON.parse(response.answer) }));

  const tallies: Tally[] = [];
  for (const { id: problemId, slug, versionId } of await questionsIn(id)) {
    const { question, info } = await storedVersion(versionId);
    if (question?.kind === "note") continue;
    const input = question && !isMarkedByStaff(question.kind) ? viewOf(question).input : undefined;
    const answers = given(round, problemId);
    const tally: Tally = { slug, text: question?.text ?? info.title, answers: answers.length };
    if (input?.is === "one" || input?.is === "many" || input?.is === "scale") {
      // An option that has since been reworded keeps its own bar.
      const chosen = answers.flatMap(({ parts }) => parts);
      tally.bars = [...new Set([...input.options, ...chosen])].map((label) => ({
        label,
        count: chosen.filter((part) => part === label).length,
      }));
    } else
      tally.texts = answers.map((response) => ({
        id: response.id,
        text: response.parts.join(", "),
        author: response.author,
      }));
    if (input?.is === "scale") {
      const means = rounds.flatMap((own) => {
        const ratings = given(own, problemId).map(({ parts }) => Number(parts[0]));
        return ratings.length > 0
          ? {
              round: own,
              count: ratings.length,
              mean: rounded(ratings.reduce((sum, rating) => sum + rating) / ratings.length),
            }
          : [];
      });
      tally.trend = { scale: input.options.length, low: input.low, high: input.high, means };
    }
    tallies.push(tally);
  }
  const respondents = minRespondents(shown.get(round) ?? []);
  return { title, rounds, round, respondents, withheld: minRespondents(ofRound(round)) - respondents, tallies };
}
