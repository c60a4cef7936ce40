import { redirect } from "next/navigation";
import { type Address, partsOf } from "@/app/address";
import { asUser } from "@/app/session";
import { followNotification } from "@/course/notifications/read";

/** The link of a notification, in the site and in mail. */
export default async function FollowNotification(address: Address<"notification">): Promise<never> {
  const { notification } = await partsOf(address);
  redirect(await asUser((user) => followNotification(user, notification)));
}
