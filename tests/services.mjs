// Throwaway Redis and PostgreSQL servers on loopback, from the programs on this machine.
import { execFileSync, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";

/** Whether the tests and benchmarks that can use them do. */
const WITH_SERVICES = Boolean(process.env.SERVICES);

export async function freePort() {
  const server = createServer();
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A server that can be stopped, and started again on the same port. It is up once it has said `ready`. */
export async function daemon(file, args, ready, options = {}) {
  let child;
  let exited;
  const start = () =>
    new Promise((resolve, reject) => {
      child = spawn(file, args, { stdio: ["ignore", "pipe", "pipe"], ...options }).on("error", reject);
      let said = "";
      exited = new Promise((done) => child.on("close", done)).then(() => reject(new Error(`${file} ended: ${said}`)));
      for (const output of [child.stdout, child.stderr]) {
        output.on("data", (text) => {
          said = (said + text).slice(-4000);
          if (said.includes(ready)) resolve();
        });
      }
    });
  await start();
  // PostgreSQL waits for its clients after a SIGTERM, and not after a SIGINT.
  return { start, signal: (name) => child.kill(name), stop: (signal = "SIGINT") => child.kill(signal) && exited };
}

async function startRedis() {
  const port = await freePort();
  const args = ["--port", port, "--bind", "127.0.0.1", "--save", "", "--dir", tmpdir()];
  const flush = () => execFileSync("redis-cli", ["-p", port, "flushall"]);
  return { ...(await daemon("redis-server", args, "Ready to accept")), url: `redis://127.0.0.1:${port}`, flush };
}

async function startPostgres() {
  const debian = "/usr/lib/postgresql";
  const program = (name) => (existsSync(debian) ? join(debian, readdirSync(debian).sort().at(-1), "bin", name) : name);
  const folder = mkdtempSync(join(tmpdir(), "racecourse-"));
  // It refuses to run as root.
  const [uid, gid] = ["-u", "-g"].map((id) =>
    process.getuid() === 0 ? Number(execFileSync("id", [id, "postgres"])) : undefined,
  );
  if (uid) chownSync(folder, uid, gid);
  const options = { uid, gid, cwd: folder };
  const made = spawnSync(
    program("initdb"),
    ["-D", folder, "-U", "sample", "-E", "UTF8", "--locale=C", "--no-sync"],
    options,
  );
  if (made.status !== 0) throw new Error(`initdb failed: ${made.error ?? made.stderr}`);
  const port = await freePort();
  const args = ["-D", folder, "-p", port, "-h", "127.0.0.1", "-k", "", "-c", "timezone=Asia/Kathmandu"];
  const server = await daemon(program("postgres"), args, "ready to accept", options);
  const remove = async () => {
    await server.stop();
    rmSync(folder, { recursive: true });
  };
  return { ...server, url: `postgresql://sample@127.0.0.1:${port}/postgres`, remove };
}

/** A new data folder, and with `services` a new Redis and PostgreSQL, with the environment that names them. */
export async function newBackEnd(services = WITH_SERVICES) {
  const data = mkdtempSync(join(tmpdir(), "racecourse-"));
  const [redis, postgres] = services ? await Promise.all([startRedis(), startPostgres()]) : [];
  const remove = async () => {
    await Promise.all([redis?.stop(), postgres?.remove()]);
    rmSync(data, { recursive: true });
  };
  return { data, redis, postgres, remove, env: { REDIS_URL: redis?.url ?? "", DATABASE_URL: postgres?.url ?? "" } };
}
