import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { GuideText } from "./guide-text";
import { PAGE_NAMES, readPage } from "./pages";

export default async function Guide(): Promise<ReactNode> {
  const pages = await Promise.all(PAGE_NAMES.map(readPage));
  return (
    <main className="page">
      <Heading>Guide for students</Heading>
      {pages.map(({ name, title, summary }) => (
        <div key={name}>
          <h2>
            <Link href={`/guide/${name}`}>{title}</Link>
          </h2>
          <GuideText text={summary} />
        </div>
      ))}
    </main>
  );
}
