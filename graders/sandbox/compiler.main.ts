// Type-checks untrusted text. It never runs any, so one process serves submission after submission.
import { parentPort } from "node:worker_threads";
import { Compiler, transpileDefinition } from "../compile/compiler";
import type { CompilerReply, CompilerRequest, Line } from "./messages";

const compiler = new Compiler(process.argv[2] as string);
const send = (line: Line<CompilerReply>): void => parentPort?.postMessage(line);

parentPort?.on("message", (request: CompilerRequest) => {
  try {
    send({
      reply:
        "submission" in request
          ? compiler.compile(request.submission)
          : { code: transpileDefinition(request.definition) },
    });
    send({ done: true });
  } catch (error) {
    // Deep enough nesting overflows the compiler's stack.
    if (!(error instanceof RangeError)) throw error;
    send({ limit: "memory" });
  }
});
