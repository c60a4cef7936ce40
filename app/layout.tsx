import type { ReactNode } from "react";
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
        {children}
      </body>
    </html>
  );
}
