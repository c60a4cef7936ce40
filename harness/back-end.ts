// Throwaway storage for a site: a data folder, and Redis and PostgreSQL servers on loopback if they are wanted.
import { type ChildProcess, execFileSync, type SpawnOptions, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import Database from "better-sqlite3";
import pg from "pg";
import type { Environment } from "./processes";

/** With `SERVICES` set, the tests and benchmarks that can run on Redis and PostgreSQL do so. */
const WITH_SERVICES = Boolean(process.env.SERVICES);
const DEBIAN_POSTGRES = "/usr/lib/postgresql";

export async function freePort(): Promise<number> {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address() as AddressInfo;
  await once(server.close(), "close");
  return port;
}

/** A server that can be stopped, and started again on the same port. */
interface Daemon {
  start(): Promise<void>;
  signal(name: NodeJS.Signals): void;
  stop(signal?: NodeJS.Signals): Promise<void>;
}

/** The server counts as started once it has printed `ready`. */
export async function daemon(file: string, args: string[], ready: string, options: SpawnOptions = {}): Promise<Daemon> {
  let child: ChildProcess;
  let exited: Promise<void>;
  const start = (): Promise<void> =>
    new Promise((resolve, reject) => {
      child = spawn(file, args, { stdio: ["ignore", "pipe", "pipe"], ...options }).on("error", reject);
      let said = "";
      exited = new Promise((done) => child.on("close", done)).then(() => reject(new Error(`${file} ended: ${said}`)));
      for (const output of [child.stdout, child.stderr]) {
        output?.on("data", (text) => {
          said = (said + text).slice(-4000);
          if (said.includes(ready)) resolve();
        });
      }
    });
  await start();
  return {
    start,
    signal: (name) => child.kill(name),
    // PostgreSQL waits for its clients after a SIGTERM, and not after a SIGINT.
    stop: async (signal = "SIGINT") => (child.kill(signal) ? exited : undefined),
  };
}

async function startRedis(): Promise<NonNullable<BackEnd["redis"]>> {
  const port = String(await freePort());
  const args = ["--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", tmpdir()];
  const flush = (): void => void execFileSync("redis-cli", ["-p", port, "flushall"]);
  return { ...(await daemon("redis-server", args, "Ready to accept")), url: `redis://127.0.0.1:${port}`, flush };
}

/** Debian keeps PostgreSQL's programs off the path, in a folder for each version. */
function postgresProgram(name: string): string {
  const version = existsSync(DEBIAN_POSTGRES) ? readdirSync(DEBIAN_POSTGRES).sort().at(-1) : undefined;
  return version ? join(DEBIAN_POSTGRES, version, "bin", name) : name;
}

async function startPostgres(): Promise<NonNullable<BackEnd["postgres"]>> {
  const folder = mkdtempSync(join(tmpdir(), "racecourse-"));
  // PostgreSQL refuses to run as root.
  const [uid, gid] = ["-u", "-g"].map((id) =>
    process.getuid?.() === 0 ? Number(execFileSync("id", [id, "postgres"])) : undefined,
  );
  if (uid && gid) chownSync(folder, uid, gid);
  const options = { uid, gid, cwd: folder };
  const initArgs = ["-D", folder, "-U", "sample", "-E", "UTF8", "--locale=C", "--no-sync"];
  const made = spawnSync(postgresProgram("initdb"), initArgs, options);
  if (made.status !== 0) throw new Error(`initdb failed: ${made.error ?? made.stderr}`);
  const port = String(await freePort());
  // The odd zone shows up any code that relies on the database's own.
  const args = ["-D", folder, "-p", port, "-h", "127.0.0.1", "-k", "", "-c", "timezone=Asia/Kathmandu"];
  const server = await daemon(postgresProgram("postgres"), args, "ready to accept", options);
  const remove = async (): Promise<void> => {
    await server.stop();
    rmSync(folder, { recursive: true });
  };
  return { ...server, url: `postgresql://sample@127.0.0.1:${port}/postgres`, remove };
}

export interface BackEnd {
  data: string;
  redis?: Daemon & { url: string; flush(): void };
  postgres?: Daemon & { url: string; remove(): Promise<void> };
  /** The variables that point a site at these servers. */
  env: Environment;
  remove(): Promise<void>;
}

export async function newBackEnd(services = WITH_SERVICES): Promise<BackEnd> {
  const data = mkdtempSync(join(tmpdir(), "racecourse-"));
  const [redis, postgres] = services ? await Promise.all([startRedis(), startPostgres()]) : [];
  const remove = async (): Promise<void> => {
    await Promise.all([redis?.stop(), postgres?.remove()]);
    rmSync(data, { recursive: true });
  };
  return { data, redis, postgres, remove, env: { REDIS_URL: redis?.url ?? "", DATABASE_URL: postgres?.url ?? "" } };
}

/** Runs one statement on a connection of its own, and gives its rows as lists. */
export async function query({ data, env }: Pick<BackEnd, "data" | "env">, sql: string): Promise<unknown[][]> {
  if (env.DATABASE_URL) {
    const client = new pg.Client(env.DATABASE_URL);
    await client.connect();
    return (await client.query({ text: sql, rowMode: "array" }).finally(() => client.end())).rows;
  }
  const db = new Database(join(data, "racecourse.db"));
  const statement = db.prepare<[], unknown[]>(sql);
  if (!statement.reader) statement.run();
  const rows = statement.reader ? statement.raw().all() : [];
  db.close();
  return rows;
}
