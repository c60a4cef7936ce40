import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { StandingView } from "@/app/components/standing";
import { asUser } from "@/app/session";
import { ownStanding } from "@/course/grades/standing";

export default async function Problems(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  return (
    <main className="page">
      <h1>Problems</h1>
      <StandingView course={course} standing={await asUser((user) => ownStanding(user, course))} />
    </main>
  );
}
