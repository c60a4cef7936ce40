// Works on one submission, and is then thrown away.
import { parentPort } from "node:worker_threads";
import { explore, runChecks } from "../grading/checks";
import { infoOf, loadDefinition } from "../problem/definition";
import { ScenarioError } from "../problem/scenario";
import type { Line, RunnerReply, RunnerRequest } from "./messages";
import { prepareRealm } from "./realm";

const send = (line: Line<RunnerReply>): void => parentPort?.postMessage(line);
const peakBytes = (): number => 1024 * process.resourceUsage().maxRSS;

prepareRealm("problem");
prepareRealm("explorer");

parentPort?.once("message", async (request: RunnerRequest) => {
  const definition = loadDefinition(request.definition);
  const info = infoOf(request.id, definition);
  if (request.task === "describe") send({ reply: info });
  if (request.task === "grade") {
    for await (const reply of runChecks(definition, info, request.programs, request.visibleOnly)) send({ reply });
  }
  if (request.task === "explore") {
    try {
      const start = performance.now();
      const exploration = explore(definition, request.programs, request.inquiry);
      const usage = {
        milliseconds: Math.round(performance.now() - start),
        peakBytes: peakBytes(),
      };
      send({ reply: { ...exploration, usage } });
    } catch (error) {
      if (!(error instanceof ScenarioError)) throw error;
      send({ reply: { refusal: error.message } });
    }
  }
  send({ done: true, peakBytes: peakBytes() });
});
