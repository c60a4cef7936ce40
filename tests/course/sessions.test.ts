import { expect, test } from "vitest";
import { prepareAccount, signIn, signOut } from "../../course/accounts/accounts";
import { auth } from "../../course/accounts/auth";
import { userOf } from "../../course/accounts/sessions";
import { db, openTestSite } from "./site";

await openTestSite();

const PASSWORD = "a sample password";

async function signedIn(name) {
  const email = `${name}@example.edu`;
  const id = await db.$transaction(await prepareAccount({ name, email, password: PASSWORD }));
  const [cookie] = (await signIn(email, PASSWORD)).get("set-cookie").split(";");
  return { user: { id, name }, cookie };
}

test("a cookie signs in exactly whom better-auth would", async () => {
  const [one, other] = [await signedIn("one"), await signedIn("other")];
  const [name, value] = one.cookie.split("=");
  const [token] = value.split(".");
  const cases = [
    [one.cookie, one.user],
    [`theme=dark; ${other.cookie}; a=b`, other.user],
    [`${one.cookie}; ${other.cookie}`, one.user],
    [`${name}=${token}`],
    [`${name}=${token}.`],
    [`${name}=${token}.${other.cookie.split(".").at(-1)}`],
    [`${name}=${token}.${"%C3%A9".repeat(44)}`],
    [`${name}=%`],
    [`x${one.cookie}`],
    [""],
  ];
  for (const [cookie, user] of cases) {
    const headers = new Headers({ cookie });
    expect(await userOf(headers), cookie).toEqual(user);
    expect((await auth().api.getSession({ headers }))?.user.id, cookie).toBe(user?.id);
  }
});

test("a session ends when it expires, and when its user signs out", async () => {
  const [expiring, leaving] = [await signedIn("expiring"), await signedIn("leaving")];
  await db.session.updateMany({ where: { userId: expiring.user.id }, data: { expiresAt: new Date(Date.now() - 1) } });
  await signOut(new Headers({ cookie: leaving.cookie }));
  for (const { cookie } of [expiring, leaving]) expect(await userOf(new Headers({ cookie }))).toBeUndefined();
});
