// The second thread of a grading's derived searches.
import { parentPort, workerData } from "node:worker_threads";
import { searchDerived } from "../explorer/derived/derived";
import { DefinitionError, loadDefinition } from "../problem/definition";
import { loadSubmission } from "./load-submission";
import type { SecondThreadInput, SecondThreadReply } from "./two-threads";

const { code, programs, derivedOptions }: SecondThreadInput = workerData;
const send = (reply: SecondThreadReply): void => parentPort?.postMessage(reply);
try {
  send(searchDerived(loadSubmission(loadDefinition(code), programs), derivedOptions, "long"));
} catch (error) {
  if (!(error instanceof DefinitionError)) throw error;
  send({ broken: error.message, line: error.line });
}
