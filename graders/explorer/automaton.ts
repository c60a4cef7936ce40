// The explorer's side of the automata. Edges are learnt from the realm once, and shared by all threads and scenarios.
import type { ThreadState } from "../debugger/film";
import type { Call } from "../problem/scenario";
import type { Fault } from "../realm/submission";
import { openRealm, type ProgramText } from "../sandbox/realm";
import { kindNamed, kindsOutside } from "../sync/kinds";
import type { Result, Step, StepKind } from "../sync/step";
import type * as ExplorerRealm from "./explorer.realm";
import type { Arrival, Construction, Output, Reply } from "./protocol";

export type Edge = { output: Output[] } & (
  | { to: "step"; node: number; step: Step; line: number; localWork: number; skipped: number }
  | { to: "return"; node: number; result: string }
  | { to: "fault"; fault: Fault }
);

export type Variables = Pick<ThreadState, "scopes" | "fields">;

const encoded = (input: Call | Result): Result =>
  typeof input === "object" ? JSON.stringify({ method: input.method, args: input.args }) : input;

export class Automaton {
  /** The cost of everything learnt so far. It counts steps, so it does not depend on the machine. */
  work = 0;
  readonly #realm: typeof ExplorerRealm;
  readonly #banned: Map<StepKind, string>;
  readonly #constructions = new Map<string, Construction>();
  readonly #edges: Map<string | number, Edge>[] = [];
  readonly #variables = new Map<number, Variables>();

  constructor({ submission, driver }: ProgramText, allowed: readonly string[]) {
    const { api, evaluate } = openRealm<typeof ExplorerRealm>("explorer");
    api.load(evaluate(submission), driver === undefined ? undefined : evaluate(driver));
    this.#realm = api;
    this.#banned = kindsOutside(allowed);
  }

  start(size: number, thread: number): Construction {
    const key = `${size}/${thread}`;
    const construction: Construction = this.#constructions.get(key) ?? JSON.parse(this.#realm.start(size, thread));
    this.#constructions.set(key, construction);
    return construction;
  }

  /** Each thread's first node. The constructors must have run without a fault. */
  roots(size: number, threads: number, coarse: boolean): number[] {
    return Array.from({ length: threads }, (_, thread) => {
      const built = this.start(size, thread) as Extract<Construction, { exact: number }>;
      return coarse ? built.coarse : built.exact;
    });
  }

  follow(node: number, input: Call | Result, thread: number): Edge {
    const key = encoded(input);
    this.#edges[node] ??= new Map();
    const edges = this.#edges[node];
    const known = edges.get(key) ?? edges.get(`${thread}:${key}`);
    if (known) return known;
    const { arrivals, personal } = this.#receive(this.#realm.follow(node, key, thread));
    const edge = this.#edgeOf(arrivals[0] as Arrival);
    edges.set(personal ? `${thread}:${key}` : key, edge);
    return edge;
  }

  runAhead(node: number, input: Call | Result, thread: number, memory: Map<number, number>, limit: number): Edge[] {
    const json = this.#realm.runAhead(node, encoded(input), thread, JSON.stringify([...memory]), limit);
    return this.#receive(json).arrivals.map((arrival) => this.#edgeOf(arrival));
  }

  changedFields(node: number): string[] {
    return JSON.parse(this.#realm.changedFields(node));
  }

  variables(node: number, isRunning: boolean): Variables {
    const known = this.#variables.get(node) ?? JSON.parse(this.#realm.variables(node, isRunning));
    this.#variables.set(node, known);
    return known;
  }

  #receive(json: string): Reply {
    const reply: Reply = JSON.parse(json);
    this.work += reply.work;
    return reply;
  }

  #edgeOf(arrival: Arrival): Edge {
    if (arrival.to !== "step") return arrival;
    const { node, address, a, b, wide, line, localWork, output, skipped = 0 } = arrival;
    const kind = kindNamed(arrival.kind);
    const banned = this.#banned.get(kind);
    if (!banned) return { to: "step", node, line, localWork, skipped, output, step: { kind, address, a, b, wide } };
    const message = `${line ? `Line ${line}` : "The class"} uses ${banned}, which this problem does not allow.`;
    return { to: "fault", output, fault: { kind: "rule-violation", message, line } };
  }
}
