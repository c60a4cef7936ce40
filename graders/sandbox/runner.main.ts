// Works on one submission, or describes some problems, and is then thrown away. One that runs generators, or films one
// submission for the debugger, is kept for a while.
import { setFlagsFromString } from "node:v8";
import { parentPort } from "node:worker_threads";
import type { Projector } from "../debugger/projector";
import { measureAll, projectorOf, runChecks } from "../grading/checks";
import { explore } from "../grading/explore";
import { worldsOf } from "../grading/programs";
import { DefinitionError, infoOf, loadDefinition, runGenerator } from "../problem/definition";
import { ScenarioError } from "../problem/scenario";
import type { Line, RunnerReply, RunnerRequest } from "./messages";
import { prepareRealm } from "./realm";

/** A grading is over in seconds, and with V8's usual inlining half of that goes on compiling. */
const LESS_INLINING = "--max-inlined-bytecode-size-cumulative=150";

const send = (line: Line<RunnerReply>): void => parentPort?.postMessage(line);
const peakBytes = (): number => 1024 * process.resourceUsage().maxRSS;

prepareRealm("problem");
prepareRealm("explorer");

let projector: Projector | undefined;

async function* repliesTo(request: RunnerRequest): AsyncGenerator<RunnerReply> {
  if (request.task === "generate") return yield runGenerator(request.definition, request.seed, request.observed);
  if ("film" in request) {
    projector ??= projectorOf(loadDefinition(request.definition), request.programs);
    return yield request.task === "film" ? projector.film(request.film) : { par: projector.par(request.film) };
  }
  const definition = loadDefinition(request.definition);
  const info = infoOf(request.id, definition);
  if (request.task === "describe") return yield info;
  if (request.task === "grade") {
    setFlagsFromString(LESS_INLINING);
    return yield* runChecks(definition, info, request);
  }
  if (request.task === "measure") return yield await measureAll(definition, request.entrants, request.size);
  const start = performance.now();
  const exploration = explore(worldsOf(definition, request.programs), request.inquiry);
  yield { ...exploration, usage: { milliseconds: Math.round(performance.now() - start), peakBytes: peakBytes() } };
}

parentPort?.on("message", async (request: RunnerRequest) => {
  try {
    for await (const reply of repliesTo(request)) send({ reply });
  } catch (error) {
    if (error instanceof DefinitionError) send({ reply: { broken: error.message, line: error.line } });
    else if (error instanceof ScenarioError) send({ reply: { refusal: error.message } });
    else throw error;
  }
  send({ done: true, peakBytes: peakBytes() });
});
