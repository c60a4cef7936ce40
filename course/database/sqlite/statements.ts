// Caches prepared statements. Prisma's adapter compiles each statement anew, which usually costs more than running it.
import type Database from "better-sqlite3";

const [MAX_CACHED, MAX_SQL_LENGTH] = [500, 4000];

/**
 * Binding arguments to a statement is permanent. So the adapter gets a stand-in, which passes the arguments on each run
 * instead.
 */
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
  const cache = new Map<string, object>();
  const prepare = (sql: string): object => {
    const statement = cache.get(sql) ?? reusable(compile(sql));
    if (cache.size === MAX_CACHED) cache.clear();
    // A long statement holds a list of ids, and is seldom repeated with a list of the same length.
    if (sql.length <= MAX_SQL_LENGTH) cache.set(sql, statement);
    return statement;
  };
  Object.assign(client, { prepare });
}
