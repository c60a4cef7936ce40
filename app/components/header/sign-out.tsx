"use client";
import { Menu } from "@base-ui/react/menu";
import { LogOut } from "lucide-react";
import { type ReactNode, startTransition, useActionState } from "react";
import { signOutAction } from "@/app/actions";
import { Alert, type Outcome, unreachable } from "../form";

/** The menu stays open, so that nobody walks away from a shared computer without seeing that signing out failed. */
export function SignOut(): ReactNode {
  const [{ error }, signOut] = useActionState((): Promise<Outcome> => signOutAction().catch(unreachable), {});
  return (
    <>
      <Menu.Item closeOnClick={false} onClick={() => startTransition(signOut)}>
        <LogOut /> Sign out
      </Menu.Item>
      <Alert>{error}</Alert>
    </>
  );
}
