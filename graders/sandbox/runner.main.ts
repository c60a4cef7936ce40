// Works on one submission, or describes some problems, and is then thrown away. One that runs generators is kept.
import { parentPort } from "node:worker_threads";
import { explore, runChecks } from "../grading/checks";
import { DefinitionError, infoOf, loadDefinition, runGenerator } from "../problem/definition";
import { ScenarioError } from "../problem/scenario";
import type { Line, RunnerReply, RunnerRequest } from "./messages";
import { prepareRealm } from "./realm";

const send = (line: Line<RunnerReply>): void => parentPort?.postMessage(line);
const peakBytes = (): number => 1024 * process.resourceUsage().maxRSS;

prepareRealm("problem");
prepareRealm("explorer");

async function answer(request: RunnerRequest): Promise<void> {
  if (request.task === "generate")
    return send({ reply: runGenerator(request.definition, request.seed, request.observed) });
  const definition = loadDefinition(request.definition);
  const info = infoOf(request.id, definition);
  if (request.task === "describe") return send({ reply: info });
  if (request.task === "grade") {
    for await (const reply of runChecks(definition, info, request)) send({ reply });
    return;
  }
  const start = performance.now();
  const exploration = explore(definition, request.programs, request.inquiry);
  send({
    reply: { ...exploration, usage: { milliseconds: Math.round(performance.now() - start), peakBytes: peakBytes() } },
  });
}

parentPort?.on("message", async (request: RunnerRequest) => {
  try {
    await answer(request);
  } catch (error) {
    if (error instanceof DefinitionError) send({ reply: { broken: error.message, line: error.line } });
    else if (error instanceof ScenarioError) send({ reply: { refusal: error.message } });
    else throw error;
  }
  send({ done: true, peakBytes: peakBytes() });
});
