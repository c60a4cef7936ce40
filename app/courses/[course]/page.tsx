import type { ReactNode } from "react";
import { type Address, partsOf } from "@/app/address";
import { Heading } from "@/app/components/heading";
import { StandingView } from "@/app/components/standing";
import { asUser } from "@/app/session";
import { ownStanding } from "@/course/grades/standing";

export default async function Problems(address: Address<"course">): Promise<ReactNode> {
  const { course } = await partsOf(address);
  return (
    <main className="page">
      <Heading>Problems</Heading>
      <StandingView course={course} standing={await asUser((user) => ownStanding(user, course))} />
    </main>
  );
}
