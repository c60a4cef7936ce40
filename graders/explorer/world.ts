// One scenario, ready to be searched or walked.
import { Monitor } from "../linearizability/monitor";
import type { Definition } from "../problem/definition";
import { describeSize, type Scenario } from "../problem/scenario";
import type { Finding } from "../report/report";
import { nodesInUse } from "../sync/node-pool";
import { FIRST_ADDRESS, memoryOver, type Step, type StepKind } from "../sync/step";
import type { Automaton } from "./automaton";
import { fillInNames } from "./names";
import type { Layout } from "./protocol";

export interface World {
  scenario: Scenario;
  automaton: Automaton;
  monitor: Monitor;
  layout: Layout;
}

const NOTHING: StepKind = { name: "nothing", model: () => 0, describe: () => "" };
/** Stands in for the steps of an operation that takes none, so that it still has a moment. */
export const IDLE: Step = { kind: NOTHING, address: 0, a: 0, b: 0 };

export function memorySize({ regions }: Layout): number {
  const last = regions.at(-1);
  return last ? last.base + last.length : FIRST_ADDRESS;
}

export function nodesReserved({ memory, regions }: Layout): number {
  return nodesInUse(memoryOver(new Map(memory)), regions);
}

/** Runs one submission's constructors. Its worlds share the automata, and the monitor where they can. */
export class Worlds {
  readonly #monitors = new Map<string, Monitor>();

  constructor(
    readonly definition: Definition,
    private readonly automaton: Automaton,
  ) {}

  /** A size that counts pool nodes allows for one dummy, and grows if the constructor keeps more. */
  fitted(size: number): number {
    const built = this.automaton.start(size, 0);
    const kept = this.definition.sizeName === "nodes" && "layout" in built ? nodesReserved(built.layout) : 0;
    return size + Math.max(0, kept - 1);
  }

  /** What the constructor fills memory with. Code that marks empty slots with it must still carry it as an item. */
  marker(): number {
    const built = this.automaton.start(3, 0);
    return ("layout" in built && built.layout.memory.find(([, value]) => Math.abs(value) > 3)?.[1]) || -1;
  }

  build(scenario: Scenario): World | Finding {
    const { automaton, definition } = this;
    const { size, threads } = scenario;
    const context = `Found while constructing with ${describeSize(size, definition.sizeName)}.`;
    const shape = ({ regions }: Layout): string => regions.map(({ type, length }) => type + length).join();
    let layout: Layout | undefined;
    for (const thread of threads.keys()) {
      const built = automaton.start(size, thread);
      if ("fault" in built) {
        const { kind, message, line } = built.fault;
        return { kind, message: fillInNames(message, { regions: [], memory: [] }), line: line || undefined, context };
      }
      layout ??= built.layout;
      if (shape(built.layout) !== shape(layout)) {
        return {
          kind: "misuse",
          message: "The constructor makes different shared state on different threads.",
          context,
        };
      }
    }
    const key = `${size}/${threads.length}`;
    const monitor = this.#monitors.get(key) ?? new Monitor(definition.model(size), threads.length);
    this.#monitors.set(key, monitor);
    return { scenario, automaton, monitor, layout: layout as Layout };
  }
}
