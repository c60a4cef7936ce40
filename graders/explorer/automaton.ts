// The explorer's side of each thread's automaton. Edges are learnt from the realm once, and shared by all scenarios.
import type { Call } from "../problem/scenario";
import type { Fault } from "../realm/submission";
import { openRealm } from "../sandbox/realm";
import { kindNamed } from "../sync/kinds";
import type { Step } from "../sync/step";
import type * as ExplorerRealm from "./explorer.realm";
import type { Construction, Output, Reply } from "./protocol";

export type Edge = { output: Output[] } & (
  | { to: "step"; node: number; step: Step; line: number; localWork: number }
  | { to: "return"; node: number; result: string }
  | { to: "fault"; fault: Fault }
);

export class Automaton {
  /** The cost of everything learnt so far. It counts steps, so it does not depend on the machine. */
  work = 0;
  readonly #realm: typeof ExplorerRealm;
  readonly #constructions = new Map<string, Construction>();
  readonly #edges: Map<string, Edge>[] = [];

  constructor(program: string) {
    const { api, evaluate } = openRealm<typeof ExplorerRealm>("explorer");
    api.load(evaluate(program));
    this.#realm = api;
  }

  start(size: number, thread: number): Construction {
    const key = `${size}/${thread}`;
    const construction: Construction = this.#constructions.get(key) ?? JSON.parse(this.#realm.start(size, thread));
    this.#constructions.set(key, construction);
    return construction;
  }

  follow(node: number, input: Call | number): Edge {
    const key = JSON.stringify(input);
    const edges = this.#edges[node] ?? new Map<string, Edge>();
    const edge = edges.get(key) ?? (this.#receive(this.#realm.follow(node, key))[0] as Edge);
    this.#edges[node] = edges.set(key, edge);
    return edge;
  }

  runAhead(node: number, input: Call | number, memory: Map<number, number>, limit: number): Edge[] {
    return this.#receive(this.#realm.runAhead(node, JSON.stringify(input), JSON.stringify([...memory]), limit));
  }

  changedFields(node: number): string[] {
    return JSON.parse(this.#realm.changedFields(node));
  }

  #receive(json: string): Edge[] {
    const { arrivals, work }: Reply = JSON.parse(json);
    this.work += work;
    return arrivals.map((arrival) => {
      if (arrival.to !== "step") return arrival;
      const { node, kind, address, a, b, line, localWork, output } = arrival;
      return { to: "step", node, line, localWork, output, step: { kind: kindNamed(kind), address, a, b } };
    });
  }
}
