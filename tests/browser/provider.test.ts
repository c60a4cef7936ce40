// Sign-in through a real OpenID Connect provider on loopback.
import { once } from "node:events";
import { createServer } from "node:http";
import Provider from "oidc-provider";
import { afterAll, expect, test } from "vitest";
import { PASSWORD, register } from "../../harness/browser";
import { fill, follow, press, shoot, signIn, visible } from "./pages";
import { serveSite } from "./site";

const listener = createServer();
await once(listener.listen(0, "127.0.0.1"), "listening");
const issuer = `http://127.0.0.1:${listener.address().port}`;

// The site asks for the provider's settings as it starts, before its own address is known to the provider.
const client = { client_id: "racecourse", client_secret: "sample secret", redirect_uris: [] };
const settings = {
  claims: { email: ["email", "email_verified"], profile: ["name"] },
  features: { devInteractions: { enabled: false } },
  findAccount: (_, sub) => ({
    accountId: sub,
    claims: () => ({ sub, name: `Sample ${sub}`, email: `${sub}@Example.edu`, email_verified: sub !== "unverified" }),
  }),
};
let provider = new Provider(issuer, settings);
let visitor = "";
listener.on("request", async (request, response) => {
  if (!request.url.startsWith("/interaction")) return provider.callback()(request, response);
  const grant = new provider.Grant({ accountId: visitor, clientId: client.client_id });
  grant.addOIDCScope("openid email profile");
  await provider.interactionFinished(request, response, {
    login: { accountId: visitor },
    consent: { grantId: await grant.save() },
  });
});

const env = {
  OIDC_ISSUER: issuer,
  OIDC_CLIENT_ID: client.client_id,
  OIDC_CLIENT_SECRET: client.client_secret,
  OIDC_NAME: "Sample University",
};
const { server, newPage } = await serveSite({ env });
provider = new Provider(issuer, {
  ...settings,
  clients: [{ ...client, redirect_uris: [`${server.url}/api/auth/callback/oidc`] }],
});
afterAll(() => listener.close());

const instructor = await newPage();
const row = (name) => instructor.getByRole("row").filter({ hasText: name });
let people = "";

async function arrive(name, url = `${server.url}/sign-in`) {
  const page = await newPage();
  visitor = name;
  await page.goto(url);
  await shoot(page, url.includes("links") ? "provider-invitation" : "provider");
  await press(page, "Continue with Sample University");
  return page;
}

test("a verified address claims its entry, and an unverified one is turned away", async () => {
  await instructor.goto(server.setup);
  await register(instructor, "instructor");
  people = `${instructor.url()}/people`;
  await instructor.goto(`${people}/import`);
  await instructor
    .getByLabel("Or paste rows")
    .fill(
      "Name,Email,Login\nSample Listed,listed@example.edu,\nSample Unverified,unverified@example.edu,\nSample Keyless,,keyless",
    );
  await press(instructor, "Preview");
  await press(instructor, "Import");
  await follow(instructor, "Hand out their invitations.");

  await (await arrive("listed")).waitForURL(/courses/);
  await visible((await arrive("unverified")).getByText("has not verified your e-mail address")).toBeVisible();
  await instructor.reload();
  await visible(row("Sample Listed")).toContainText("Joined");
  await visible(row("Sample Unverified")).toContainText("Not yet claimed");
});

test("an entry with no address is claimed by its link, after signing in", async () => {
  await follow(instructor, "Sample Keyless");
  await press(instructor, "Make an invitation link");
  const page = await arrive("keyless", await instructor.getByLabel("Link").inputValue());
  await visible(page.getByText("You are signed in as Sample keyless")).toBeVisible();
  await press(page, "Accept");
  await page.waitForURL(/courses/);
});

test("whoever typed an address loses the account when its owner signs in", async () => {
  await instructor.goto(people);
  const squatter = await newPage();
  await squatter.goto(`${server.url}/join`);
  await fill(squatter, { "Course code": await instructor.locator("code").innerText() });
  await register(squatter, "owner");
  await (await arrive("owner")).waitForURL(/courses/);
  expect((await squatter.request.get(squatter.url(), { maxRedirects: 0 })).status()).toBe(307);
  await signIn(squatter, server.url, "owner@example.edu", PASSWORD);
  await visible(squatter.getByText("do not match an account")).toBeVisible();
});
