// A system is one submission in one scenario, ready to be searched or executed.

import { Monitor } from "../../linearizability/monitor";
import type { Definition } from "../../problem/definition";
import type { Finding } from "../../report/report";
import { describeSize, type Scenario } from "../../scenario/scenario";
import { nodesInUse } from "../../sync/node-pool";
import { FIRST_ADDRESS, memoryOver, type Step, stepKind } from "../../sync/step";
import type { Automaton } from "../automata/automaton";
import type { Layout } from "../automata/protocol";
import type { Execution } from "./execution";
import { fillInNames } from "./names";

export interface System {
  definition: Definition;
  scenario: Scenario;
  automaton: Automaton;
  monitor: Monitor;
  layout: Layout;
  /**
   * The size that the problem's predicates are given. It is less than the scenario's if the constructor keeps extra
   * nodes.
   */
  room: number;
  /**
   * An execution with all its threads at rest. If there is one, the scenario goes on from there, and not from a new
   * object.
   */
  start: Execution | undefined;
}

/**
 * The same system with other calls or another start. The fields are listed because a spread would give each copy its
 * own hidden class in V8.
 */
export function systemWith(system: System, scenario: Scenario, start?: Execution): System {
  const { definition, automaton, monitor, layout, room } = system;
  return { definition, scenario, automaton, monitor, layout, room, start };
}

const NOTHING = stepKind({ name: "nothing", model: () => 0, describe: () => "" });
/** The step of a call that takes no real step, so that the call still has a place in the schedule. */
export const IDLE: Step = { kind: NOTHING, address: 0, a: 0, b: 0 };

export function memorySize({ regions }: Layout): number {
  const last = regions.at(-1);
  return last ? last.base + last.length : FIRST_ADDRESS;
}

const reservedByLayout = new WeakMap<Layout, number>();

/** How many nodes the constructor keeps. */
export function nodesReserved(layout: Layout): number {
  const reserved = reservedByLayout.get(layout) ?? nodesInUse(memoryOver(new Map(layout.memory)), layout.regions);
  reservedByLayout.set(layout, reserved);
  return reserved;
}

/**
 * A submission together with its problem. The systems that it makes share its automata, and its monitors where they
 * can.
 */
export class LoadedSubmission {
  readonly #monitors = new Map<string, Monitor>();
  readonly meter = { work: 0 };

  constructor(
    readonly definition: Definition,
    readonly automaton: Automaton,
    /** The most explanations in one state of a monitor. More would not fit in a sandbox's memory. */
    private readonly maxExplanations = 1_000_000,
  ) {}

  /** The work that the automata, the executions and the monitors have done so far. */
  get work(): number {
    return this.automaton.work + this.meter.work;
  }

  /**
   * A size that counts pool nodes allows for one dummy node. This adds any further nodes that the constructor keeps.
   */
  sizeWithReservedNodes(size: number): number {
    const layout = this.definition.sizeName === "nodes" && this.#layoutAt(size);
    return size + (layout ? Math.max(0, nodesReserved(layout) - 1) : 0);
  }

  #layoutAt(size: number): Layout | undefined {
    const built = this.automaton.start(size, 0);
    return "fault" in built ? undefined : built.layout;
  }

  /**
   * The value with which the constructor fills memory. Code that marks empty slots with it must still accept it as an
   * item.
   */
  marker(): number {
    return this.#layoutAt(3)?.memory.find(([, value]) => Math.abs(value) > 3)?.[1] ?? -1;
  }

  /** Runs the constructor on each thread of the scenario. Gives a finding if that fails. */
  systemFor(scenario: Scenario): System | Finding {
    const { automaton, definition } = this;
    const { size, threads } = scenario;
    const context = `Found while constructing${definition.sizeName && ` with ${describeSize(size, definition.sizeName)}`}.`;
    let shape: string | undefined;
    for (const thread of threads.keys()) {
      const built = automaton.start(size, thread);
      if ("fault" in built) {
        const { kind, message, line } = built.fault;
        return { kind, message: fillInNames(message, { regions: [], memory: [] }), line: line || undefined, context };
      }
      shape ??= built.shape;
      if (built.shape !== shape) {
        return {
          kind: "misuse",
          message: "The constructor makes different shared state on different threads.",
          context,
        };
      }
    }
    const key = `${size}/${threads.length}`;
    const monitor =
      this.#monitors.get(key) ?? new Monitor(definition.model(size), threads.length, this.meter, this.maxExplanations);
    this.#monitors.set(key, monitor);
    const layout = this.#layoutAt(size) as Layout;
    return {
      definition,
      scenario,
      automaton,
      monitor,
      layout,
      room: 2 * size - this.sizeWithReservedNodes(size),
      start: undefined,
    };
  }
}
