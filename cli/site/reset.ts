import { operatorResetLink } from "../../course/accounts/resets";
import { site } from "../../course/site";
import { UsageError } from "../exit";
import { openExistingSite, type SiteOptions } from "./existing";

export async function printResetLink(email: string, { data }: SiteOptions): Promise<void> {
  await openExistingSite(data);
  const link = await operatorResetLink(email);
  if (!link) throw new UsageError(`No account has the address ${email}.`);
  console.log(site().url + link);
}
