import { Monitor } from "../linearizability/monitor";
import type { Definition, Property } from "../problem/definition";
import { parseScenario, type Scenario } from "../problem/scenario";
import type { Coverage, Finding } from "../report/report";
import { Automaton } from "./automaton";
import { toFinding, type Witness } from "./evidence";
import { fillInNames } from "./names";
import { findNeedlessWait, findStuck } from "./progress";
import type { Layout } from "./protocol";
import { findFailure, findForbiddenStep, findLeak, findRace } from "./safety";
import { sampleSchedules } from "./sample";
import { type Budget, Search } from "./search";
import { nodesReserved, type World } from "./world";

export interface Verdict {
  coverage: Coverage;
  finding?: Finding;
}

const BUDGET: Budget = { states: 1_500_000, work: 1_200_000 };
/** A program that was too large once, as one with an unbounded counter is, will be so again. */
const LATER_BUDGET: Budget = { states: 50_000, work: 120_000 };

/** Explores one submission. Each scenario is searched once, however many checks read its graph. */
export class Explorer {
  readonly #automaton: Automaton;
  readonly #searches = new Map<string, Search | Finding>();
  #budget = BUDGET;

  constructor(
    private readonly definition: Definition,
    program: string,
  ) {
    this.#automaton = new Automaton(program);
  }

  /**
   * The constructor's argument and what it builds. A size that counts pool nodes allows for one dummy, and grows
   * if the constructor keeps more.
   */
  construct(wanted: number, threads: number): { size: number; layout: Layout; roots: number[] } | Finding {
    const first = this.#automaton.start(wanted, 0);
    const kept = this.definition.sizeName === "nodes" && "layout" in first ? nodesReserved(first.layout) : 0;
    const size = wanted + Math.max(0, kept - 1);
    const roots: number[] = [];
    let layout: Layout | undefined;
    for (let thread = 0; thread < threads; thread++) {
      const built = this.#automaton.start(size, thread);
      const context = `Found while constructing with ${this.definition.sizeName} ${size}.`;
      if ("fault" in built) {
        return { ...built.fault, message: fillInNames(built.fault.message, { regions: [], memory: [] }), context };
      }
      layout ??= built.layout;
      const shape = ({ regions }: Layout): string => regions.map(({ type, length }) => type + length).join();
      if (shape(built.layout) !== shape(layout)) {
        return {
          kind: "misuse",
          message: "The constructor makes different shared state on different threads.",
          context,
        };
      }
      roots.push(built.node);
    }
    return { size, layout: layout as Layout, roots };
  }

  #search(scenario: Scenario): Search | Finding {
    const built = this.construct(scenario.size, scenario.threads.length);
    if ("kind" in built) return built;
    const monitor = new Monitor(this.definition.model(built.size), scenario.threads.length);
    const world: World = { ...built, scenario, monitor, automaton: this.#automaton };
    const search = new Search(world, this.#budget);
    if (!search.exhaustive && !search.failure) this.#budget = LATER_BUDGET;
    return search;
  }

  /** What the constructor fills memory with. Code that marks empty slots with it must still carry it as an item. */
  #marker(): number {
    const built = this.#automaton.start(3, 0);
    return ("layout" in built && built.layout.memory.find(([, value]) => Math.abs(value) > 3)?.[1]) || -1;
  }

  /** With `searchedOnly`, looks no further than the scenarios that earlier checks have searched. */
  check(property: Property, scenarios: readonly { size: number; text: string }[], searchedOnly: boolean): Verdict {
    const coverage = { extent: "exhaustive" as Coverage["extent"], scenarios: 0, states: 0 };
    let schedules: number | undefined;
    for (const { size, text } of scenarios) {
      const key = `${size}:${text}`;
      if (searchedOnly && !this.#searches.has(key)) continue;
      const search =
        this.#searches.get(key) ?? this.#search(parseScenario(text, size, this.definition, this.#marker()));
      this.#searches.set(key, search);
      if (!(search instanceof Search)) return { coverage, finding: property.is === "correct" ? search : undefined };
      coverage.scenarios++;
      coverage.states += search.size;
      if (!search.exhaustive) coverage.extent = "bounded";
      let witness = examine(search, property);
      if (!witness && !search.exhaustive && property.is === "correct") {
        const sampled = sampleSchedules(search.world);
        witness = sampled.witness;
        schedules = (schedules ?? 0) + sampled.schedules;
      }
      if (witness)
        return { coverage: { ...coverage, schedules }, finding: toFinding(witness, this.definition.sizeName) };
    }
    return { coverage: { ...coverage, schedules } };
  }
}

function examine(search: Search, property: Property): Witness | undefined {
  switch (property.is) {
    case "correct":
      return findFailure(search) ?? findStuck(search);
    case "race-free":
      return findRace(search);
    case "leak-free":
      return findLeak(search);
    case "independent":
      return (
        property.methods.map((method) => findForbiddenStep(search, method, property.forbid)).find(Boolean) ??
        findNeedlessWait(search, property.methods)
      );
  }
}
