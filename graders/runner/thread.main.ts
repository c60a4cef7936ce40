// One real thread of the stress tester.
import { MessageChannel, moveMessagePortToContext, parentPort, receiveMessageOnPort } from "node:worker_threads";
import type { ProgramFactory } from "../realm/submission";
import { openRealm } from "../sandbox/realm";
import type * as StressRealm from "../stress/stress.realm";
import type { ThreadTask } from "../stress/worker-pool";

const { api, context, evaluate } = openRealm<typeof StressRealm>("stress");
// Buffers that were passed in directly would be objects of this program, and a way out of the realm. This port clones
// them into the realm.
const { port1: outside, port2 } = new MessageChannel();
const inside = moveMessagePortToContext(port2, context);
let factories: [ProgramFactory, ProgramFactory | undefined] | undefined;

parentPort?.on("message", ({ program, plan, thread, buffers }: ThreadTask) => {
  factories ??= [evaluate(program.submission), program.driver === undefined ? undefined : evaluate(program.driver)];
  outside.postMessage(buffers);
  parentPort?.postMessage(api.run(...factories, plan, thread, receiveMessageOnPort(inside)?.message));
});
parentPort?.postMessage("ready");
