"use client";
import type { ReactNode } from "react";
import { PlainHeader } from "@/app/components/header/plain-header";
import { Heading } from "./components/heading";

export default function Failure({ error }: { error: Error & { digest?: string } }): ReactNode {
  return (
    <>
      <PlainHeader />
      <main className="card">
        <Heading>Something went wrong</Heading>
        <p>
          The server could not make this page. Whatever was saved is still there, and a draft that was not is still in
          this browser.
        </p>
        {error.digest && (
          <p className="muted">If it keeps happening, tell the site's operator this number: {error.digest}</p>
        )}
        <button type="button" className="primary" onClick={() => location.reload()}>
          Try again
        </button>
      </main>
    </>
  );
}
