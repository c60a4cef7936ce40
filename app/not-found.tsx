import type { ReactNode } from "react";
import { PlainHeader } from "@/app/components/header/plain-header";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";

export default function NotFound(): ReactNode {
  return (
    <>
      <PlainHeader />
      <main className="card">
        <Heading>Nothing here</Heading>
        <p>
          This page does not exist, or is not yours to see. <Link href="/">Go to your courses.</Link>
        </p>
      </main>
    </>
  );
}
