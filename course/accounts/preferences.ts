// What a user chooses for themselves: whether they get mail, and whether they have a calendar feed.
import { randomBytes } from "node:crypto";
import type { User } from "../access/authorize";
import { database, type Transaction } from "../database/connection";
import type { Preferences } from "../database/generated/client";
import { siteUrl } from "../runtime/identity";
import { siteMailer } from "./mail";

export interface AccountDetails {
  name: string;
  email: string;
  /** False for an account that signs in only through the provider. */
  hasPassword: boolean;
  /** Undefined if the site sends no mail. */
  wantsMail?: boolean;
  calendarUrl?: string;
}

export async function accountOf(user: User): Promise<AccountDetails> {
  const { accounts, preferences, ...own } = await database().user.findUniqueOrThrow({
    where: { id: user.id },
    select: {
      name: true,
      email: true,
      preferences: true,
      accounts: { where: { providerId: "credential" }, select: { id: true } },
    },
  });
  const token = preferences?.calendarToken;
  return {
    ...own,
    hasPassword: accounts.length > 0,
    wantsMail: siteMailer() && (preferences?.wantsMail ?? true),
    calendarUrl: token ? `${siteUrl()}/api/calendar/${token}` : undefined,
  };
}

async function store({ id: userId }: User, data: Partial<Preferences>): Promise<void> {
  await database().preferences.upsert({ where: { userId }, create: { ...data, userId }, update: data });
}

export const setWantsMail = (user: User, wantsMail: boolean): Promise<void> => store(user, { wantsMail });

/** Gives the user's calendar feed a new address. The earlier one, if any, stops working. */
export const renewCalendar = (user: User): Promise<void> =>
  store(user, { calendarToken: randomBytes(24).toString("base64url") });

export async function closeCalendar({ id: userId }: Pick<User, "id">, db: Transaction = database()): Promise<void> {
  await db.preferences.updateMany({ where: { userId }, data: { calendarToken: null } });
}
