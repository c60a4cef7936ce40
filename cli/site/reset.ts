import { operatorResetLink } from "../../course/accounts/resets";
import { siteUrl } from "../../course/runtime/identity";
import { UsageError } from "../exit";
import { openExistingSite, type SiteOptions } from "./existing";

export async function printResetLink(email: string, { data }: SiteOptions): Promise<void> {
  await openExistingSite(data);
  const link = await operatorResetLink(email);
  if (!link) throw new UsageError(`No account has the address ${email}.`);
  console.log(siteUrl() + link);
}
