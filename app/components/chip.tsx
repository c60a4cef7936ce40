import { Circle, CircleCheck, CircleDashed, Clock, Contrast, Lock, type LucideIcon, TriangleAlert } from "lucide-react";
import type { ReactNode } from "react";

/** Each status has a shape of its own, so none is told by colour alone. */
const ICONS = {
  todo: Circle,
  started: Contrast,
  done: CircleCheck,
  waiting: Clock,
  warning: TriangleAlert,
  closed: Lock,
  hidden: CircleDashed,
} satisfies Record<string, LucideIcon>;

export type Status = keyof typeof ICONS;

export function Chip({ status, children }: { status: Status; children: ReactNode }): ReactNode {
  const Icon = ICONS[status];
  return (
    <span className="status-chip" data-status={status}>
      <Icon /> {children}
    </span>
  );
}
