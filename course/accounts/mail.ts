import { createTransport } from "nodemailer";
import type { Fields } from "../formats/input";
import { Refusal } from "../refusal";
import { ProcessWide } from "../runtime/process-wide";

export type Mailer = Pick<ReturnType<typeof createTransport>, "sendMail" | "close">;

const current = new ProcessWide<Mailer | undefined>("mailer");

export const setMailer = (mailer: Mailer | undefined): void => current.set(mailer);

/** The site's mailer, or undefined if SMTP_URL is not set. */
export const siteMailer = (): Mailer | undefined => current.find();

export function openMailer({ SMTP_URL, MAIL_FROM }: Fields): Mailer | undefined {
  if (!SMTP_URL) return undefined;
  if (!/^smtps?:\/\//.test(SMTP_URL)) throw new Refusal("SMTP_URL must begin with smtp:// or smtps://.");
  if (!MAIL_FROM) throw new Refusal("SMTP_URL is set, so MAIL_FROM must name the sender.");
  return createTransport({ url: SMTP_URL, pool: true, connectionTimeout: 10_000 }, { from: MAIL_FROM });
}

/** Sends one message. Gives the reason if that failed, and otherwise undefined. */
export function sendMail(mailer: Mailer, address: string, subject: string, text: string): Promise<string | undefined> {
  return mailer.sendMail({ to: { name: "", address }, subject, text }).then(
    () => undefined,
    ({ message }: Error) => `Mail to ${address} failed: ${message}`,
  );
}
