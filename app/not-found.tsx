import type { ReactNode } from "react";
import { Heading } from "@/app/components/heading";
import { Link } from "@/app/components/link";

export default function NotFound(): ReactNode {
  return (
    <main className="card">
      <Heading>Nothing here</Heading>
      <p>
        This page does not exist, or is not yours to see. <Link href="/">Go to your courses.</Link>
      </p>
    </main>
  );
}
