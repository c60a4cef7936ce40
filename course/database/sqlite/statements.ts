// The stock adapter compiles each statement anew, which for most of them costs more than running it.
import type Database from "better-sqlite3";

const [MOST, LONGEST] = [500, 4000];

/** The adapter binds its arguments for good, so it gets a stand-in that passes them at each run. */
function reusable(statement: Database.Statement): object {
  const columns = statement.reader ? statement.raw().columns() : [];
  return {
    bind: (args: unknown[]) => ({
      reader: statement.reader,
      columns: () => columns,
      run: () => statement.run(args),
      raw: () => ({ all: () => statement.all(args) }),
    }),
  };
}

export function reuseStatements(client: Database.Database): void {
  const compile = client.prepare.bind(client);
  const kept = new Map<string, object>();
  const prepare = (sql: string): object => {
    const statement = kept.get(sql) ?? reusable(compile(sql));
    if (kept.size === MOST) kept.clear();
    // A long one has a list of ids, whose length seldom comes again.
    if (sql.length <= LONGEST) kept.set(sql, statement);
    return statement;
  };
  Object.assign(client, { prepare });
}
