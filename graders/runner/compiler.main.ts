// The program of the compiler's sandbox. It type-checks and instruments untrusted text but never runs any, so one
// process serves every submission.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parentPort } from "node:worker_threads";
import type * as Compiling from "../compile/compiler";
import { compileBundle, loadBundle, saveCache } from "../sandbox/code-cache";
import type { Message } from "../sandbox/protocol";
import type { CompilerReply, CompilerRequest } from "./messages";

const [declarations = "", libraries = "", ...samples] = process.argv.slice(2);
const file = join(__dirname, "compiler.cjs");
const script = compileBundle(file);
const { Compiler, transpileDefinition } = loadBundle<typeof Compiling>(file, script);
const compiler = new Compiler(declarations, libraries);
const send = (line: Message<CompilerReply>): void => parentPort?.postMessage(line);

parentPort?.on("message", (request: CompilerRequest) => {
  try {
    if ("submission" in request) send({ reply: compiler.compile(request.submission) });
    else if ("definition" in request) send({ reply: transpileDefinition(request.definition) });
    else send({ reply: { diagnostics: compiler.checkDefinition(request.typesOf) } });
    send({ done: true });
  } catch (error) {
    // Deep enough nesting overflows the compiler's stack.
    if (!(error instanceof RangeError)) throw error;
    send({ limit: "memory" });
  }
});

// The build runs this as a main thread, to fill the code cache with what compiling needs.
if (!parentPort) {
  for (const sample of samples) compiler.compile(readFileSync(sample, "utf8"));
  saveCache(file, script);
}
