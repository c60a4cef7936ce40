import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import { signOutAction } from "./actions";
import { Form } from "./components/form";
import { currentUser } from "./session";
import "./style.css";

export const metadata: Metadata = { title: "Racecourse" };
export const dynamic = "force-dynamic";

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const user = await currentUser();
  return (
    <html lang="en">
      <body>
        <header className="bar">
          <Link href="/" className="brand">
            Racecourse
          </Link>
          {user && <span className="muted">{user.name}</span>}
          {user && <Form inline action={signOutAction} button="Sign out" />}
        </header>
        {children}
      </body>
    </html>
  );
}
