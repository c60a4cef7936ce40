import type { ReactNode } from "react";
import { type Address, partsOf, withQuery } from "@/app/address";
import { asUser } from "@/app/session";
import { surveyResults } from "@/course/sittings/survey";
import { LiveResults } from "./live-results";

export default async function Results(address: Address<"course" | "quiz">): Promise<ReactNode> {
  const { course, quiz, query } = await partsOf(address);
  const results = await asUser((user) => surveyResults(user, course, quiz, query.round));
  const url = withQuery(`/api/courses/${course}/surveys/${quiz}/events`, { round: query.round });
  return <LiveResults key={url} url={url} initial={results} />;
}
