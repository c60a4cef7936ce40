import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";
import { GuideText } from "../guide-text";
import { isPageName, readPage } from "../pages";

export default async function GuidePage({ params }: { params: Promise<{ page: string }> }): Promise<ReactNode> {
  const { page } = await params;
  if (!isPageName(page)) notFound();
  const { title, body } = await readPage(page);
  return (
    <main className="page">
      <nav aria-label="Guide">
        <p>
          <Link href="/guide">All pages of the guide</Link>
        </p>
      </nav>
      <Heading>{title}</Heading>
      <GuideText text={body} />
    </main>
  );
}
