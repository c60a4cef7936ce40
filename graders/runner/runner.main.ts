// The program of a runner sandbox. Most runners do one task and are then ended. A runner for generators, or for
// replaying one submission in the debugger, serves many requests.

import { parentPort } from "node:worker_threads";
import { Replayer } from "../debugger/replayer";
import { DefinitionError, infoOf, loadDefinition, runGenerator } from "../problem/definition";
import type { Message } from "../sandbox/protocol";
import { prepareRealm } from "../sandbox/realm";
import { ScenarioError } from "../scenario/scenario";
import { measure } from "../stress/measure";
import { runChecks } from "./checks";
import { explore } from "./explore";
import { loadSubmission, withDriver } from "./load-submission";
import type { RunnerReply, RunnerRequest } from "./messages";

const send = (line: Message<RunnerReply>): void => parentPort?.postMessage(line);
const peakBytes = (): number => 1024 * process.resourceUsage().maxRSS;

prepareRealm("problem");
prepareRealm("explorer");

/** Kept between requests, which in one runner are all about the same submission. */
let replayer: Replayer | undefined;

async function* repliesTo(request: RunnerRequest): AsyncGenerator<RunnerReply> {
  if (request.task === "generate") return yield runGenerator(request.definition, request.seed, request.observed);
  if ("replay" in request) {
    replayer ??= new Replayer(loadSubmission(loadDefinition(request.definition), request.programs));
    return yield request.task === "replay"
      ? replayer.replay(request.replay)
      : { shortest: replayer.shorten(request.replay) };
  }
  const definition = loadDefinition(request.definition);
  const info = infoOf(request.id, definition);
  if (request.task === "describe") return yield info;
  if (request.task === "grade") return yield* runChecks(definition, info, request);
  if (request.task === "measure") {
    const measured = request.submissions.map((programs) => ({
      submission: loadSubmission(definition, programs),
      program: withDriver(definition, programs, "lean"),
    }));
    return yield await measure(measured, request.size);
  }
  const start = performance.now();
  const exploration = explore(loadSubmission(definition, request.programs), request.exploration);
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
