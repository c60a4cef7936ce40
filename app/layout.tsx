import type { ReactNode } from "react";
import { isAdministrator } from "@/course/access/authorize";
import { signOutAction } from "./actions";
import { Form } from "./components/form";
import { Link } from "./components/link";
import { SameUser } from "./components/same-user";
import { currentUser } from "./session";
import "@fontsource-variable/inter/wght.css";
import "@fontsource-variable/jetbrains-mono/wght.css";
import "./styles/index.css";

export const dynamic = "force-dynamic";

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  const user = await currentUser();
  return (
    <html lang="en">
      <body data-user={user?.id}>
        <SameUser id={user?.id ?? ""} />
        <header className="bar">
          <Link href="/" className="brand">
            Racecourse
          </Link>
          {user && (await isAdministrator(user)) && <Link href="/admin">Administration</Link>}
          {user && <Link href="/join">Join a course</Link>}
          <Link href="/guide">Guide</Link>
          {user && <span className="muted">{user.name}</span>}
          {user && <Form inline action={signOutAction} button="Sign out" />}
        </header>
        {children}
      </body>
    </html>
  );
}
