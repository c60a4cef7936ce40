// A page and its parts ask many times who the user is in the course, and which problem they have open. While one page is
// rendered those answers are remembered. Actions and event streams must see changes, so for them nothing is.

const answersByUser = new WeakMap<object, Map<string, Promise<unknown>>>();

/** Gives a copy of the user, for which `remembered` keeps its answers. Use it for one rendering of one page only. */
export function forOnePage<User extends object>(user: User): User {
  const copy = { ...user };
  answersByUser.set(copy, new Map());
  return copy;
}

export function remembered<Answer>(user: object, key: string[], load: () => Promise<Answer>): Promise<Answer> {
  const [answers, name] = [answersByUser.get(user), JSON.stringify(key)];
  // Prisma's promises are lazy, and this makes a plain one.
  const answer = answers?.get(name) ?? Promise.resolve(load());
  answers?.set(name, answer);
  return answer as Promise<Answer>;
}
