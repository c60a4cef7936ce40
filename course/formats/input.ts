// Validates what people type into forms. Each function's `label` names the field at the start of its error message.
import { z } from "zod";
import { Refusal } from "../refusal";

/** A form's fields by name. A box that is not ticked is absent. */
export type Fields = Partial<Record<string, string>>;

export function requiredText(text: string | undefined, label: string, most = 100): string {
  const trimmed = (text ?? "").trim().replaceAll("\r\n", "\n");
  if (trimmed.length === 0 || trimmed.length > most) throw new Refusal(`${label} has 1 to ${most} characters.`);
  return trimmed;
}

export function optionalText(text: string | undefined, label: string, most = 100): string | null {
  return text?.trim() ? requiredText(text, label, most) : null;
}

export const normalEmail = (email: string): string => email.trim().normalize().toLowerCase();
export const isEmail = (text: string): boolean =>
  z
    .email({ pattern: /^[^\s@"<>,;:()\\]+@[\p{L}\d-]+(\.[\p{L}\d-]+)+$/u })
    .max(254)
    .safeParse(text).success;

export function emailIn(text: string): string {
  const email = normalEmail(text);
  if (!isEmail(email)) throw new Refusal(`"${email}" is not an e-mail address.`);
  return email;
}

/**
 * `decimals` is 0 or 2. A comma is read as a decimal point. That cannot misread "1,000", since three decimals are
 * refused.
 */
export function numberIn(text: string | undefined, label: string, least: number, most: number, decimals = 0): number {
  const typed = (text ?? "").trim().replace("−", "-").replace(",", ".");
  const shape = decimals > 0 ? /^[+-]?(\d+|\d*\.\d\d?)$/ : /^[+-]?\d+$/;
  if (shape.test(typed) && Number(typed) >= least && Number(typed) <= most) return Number(typed);
  const kind = decimals > 0 ? "a number with at most two decimals" : "a whole number";
  throw new Refusal(`${label} must be ${kind} from ${least} to ${most}.`);
}

export function choiceIn<Option extends string>(
  text: string | undefined,
  label: string,
  options: Record<string, Option> | Option[],
): Option {
  const chosen = Object.values(options).find((option) => option === text);
  if (!chosen) throw new Refusal(`${label} must be one of: ${Object.values(options).join(", ")}.`);
  return chosen;
}
