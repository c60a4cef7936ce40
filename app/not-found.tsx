import type { ReactNode } from "react";
import { Link } from "@/app/components/link";

export default function NotFound(): ReactNode {
  return (
    <main className="card">
      <h1>Nothing here</h1>
      <p>
        This page does not exist, or is not yours to see. <Link href="/">Go to your courses.</Link>
      </p>
    </main>
  );
}
