import type { ReactNode } from "react";
import { authorizeAdministrator } from "@/course/access/authorize";
import { Tabs } from "../components/tabs";
import { asUser } from "../session";

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  await asUser(authorizeAdministrator);
  return (
    <>
      <nav className="bar" aria-label="Administration">
        <Tabs
          tabs={[
            ["Courses", "/admin"],
            ["Status", "/admin/status"],
          ]}
        />
      </nav>
      {children}
    </>
  );
}
