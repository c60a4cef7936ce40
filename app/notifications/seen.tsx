import type { ReactNode } from "react";
import { asUser } from "@/app/session";
import { hasUnseen, type Sight } from "@/course/notifications/read";
import { ReportSeen } from "./report-seen";

/** Goes on a page that shows what notifications are about. It reads them, however the user came there. */
export async function Seen(sight: Sight): Promise<ReactNode> {
  return (await asUser((user) => hasUnseen(user, sight))) && <ReportSeen key={sight.id} {...sight} />;
}
