"use client";
import { Menu } from "@base-ui/react/menu";
import NextLink from "next/link";
import type { ReactNode } from "react";

interface Props {
  /** What the button that opens the menu shows. */
  trigger: ReactNode;
  /** The button's accessible name, if its text does not say what the menu is for. */
  label?: string;
  className?: string;
  align?: "start" | "end";
  children: ReactNode;
}

export function HeaderMenu({ trigger, label, className = "", align = "start", children }: Props): ReactNode {
  return (
    <Menu.Root modal={false}>
      <Menu.Trigger className={`header-item ${className}`} aria-label={label}>
        {trigger}
      </Menu.Trigger>
      <Menu.Portal>
        <Menu.Positioner className="menu-positioner" align={align} sideOffset={6}>
          <Menu.Popup className="menu">{children}</Menu.Popup>
        </Menu.Positioner>
      </Menu.Portal>
    </Menu.Root>
  );
}

export function MenuLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Menu.LinkItem closeOnClick render={<NextLink href={href} prefetch={false} />}>
      {children}
    </Menu.LinkItem>
  );
}

export function MenuSeparator(): ReactNode {
  return <Menu.Separator />;
}
