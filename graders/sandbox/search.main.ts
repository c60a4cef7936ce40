// The second thread of a grading's derived searches.
import { parentPort, workerData } from "node:worker_threads";
import { searchDerived } from "../explorer/usage/derived";
import type { SecondLane, SecondLaneReply } from "../grading/lanes";
import { worldsOf } from "../grading/programs";
import { DefinitionError, loadDefinition } from "../problem/definition";

const { code, programs, derivation }: SecondLane = workerData;
const send = (reply: SecondLaneReply): void => parentPort?.postMessage(reply);
try {
  send(searchDerived(worldsOf(loadDefinition(code), programs), derivation, "long"));
} catch (error) {
  if (!(error instanceof DefinitionError)) throw error;
  send({ broken: error.message, line: error.line });
}
