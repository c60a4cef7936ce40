// Grades one submission, and is then thrown away.
import { parentPort } from "node:worker_threads";
import { runChecks } from "../grading/checks";
import { infoOf, loadDefinition } from "../problem/definition";
import { Threads } from "../stress/stress-tester";
import type { Line, RunnerReply, RunnerRequest } from "./messages";

const send = (line: Line<RunnerReply>): void => parentPort?.postMessage(line);

parentPort?.once("message", async ({ id, definition: code, programs, visibleOnly = false }: RunnerRequest) => {
  const definition = loadDefinition(code);
  const info = infoOf(id, definition);
  if (programs) {
    for await (const reply of runChecks(definition, info, programs, new Threads(), visibleOnly)) send({ reply });
  } else {
    send({ reply: info });
  }
  send({ done: true });
});
