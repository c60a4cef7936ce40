import type { ReactNode } from "react";
import { authorizeAdministrator } from "@/course/access/authorize";
import { Header } from "../components/header/header";
import { asUser } from "../session";

export default async function Layout({ children }: { children: ReactNode }): Promise<ReactNode> {
  await asUser(authorizeAdministrator);
  return (
    <>
      <Header isAdministration />
      {children}
    </>
  );
}
