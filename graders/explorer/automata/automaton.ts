// A thread's code, seen as an automaton. A node is a place where the thread can be. An edge is labelled with an input,
// which is a call to make or the result of a step, and leads to the next step, a return or a fault.
//
// Edges are learnt on demand, by running the code in its realm (explorer.realm.ts). This class stays outside the realm
// and caches them for all threads and scenarios, so a search seldom runs the student's code.

import type { Fault } from "../../realm/submission";
import { openRealm, type ProgramText } from "../../sandbox/realm";
import type { Call } from "../../scenario/scenario";
import { kindsOutside } from "../../sync/kinds";
import type { Result, Step, StepKind } from "../../sync/step";
import type { Executor, ExecutorOptions } from "./executor";
import type * as ExplorerRealm from "./explorer.realm";
import { type Arrival, bannedStep, type Construction, type Reply, stepOf } from "./protocol";

export type Edge =
  | { to: "step"; node: number; step: Step; line: number; skipped: number }
  | { to: "return"; node: number; result: string }
  | { to: "fault"; fault: Fault };

/** The work charged for a snapshot of an object between two calls. */
const ROOT_COST = 200;

const encoded = (input: Call | Result): Result =>
  typeof input === "object" ? JSON.stringify({ method: input.method, args: input.args }) : input;

export class Automaton {
  /** Whether any edge that has been learnt asked for its `threadId()`. */
  readsThreadId = false;
  readonly #realm: typeof ExplorerRealm;
  readonly #banned: Map<StepKind, string>;
  readonly #constructions = new Map<string, Construction>();
  readonly #roots = new Map<string, number>();
  readonly #edges: Map<Result, Edge>[] = [];
  #work = 0;

  constructor({ submission, driver }: ProgramText, allowed: readonly string[]) {
    const { api, evaluate } = openRealm<typeof ExplorerRealm>("explorer");
    api.load(evaluate(submission), driver === undefined ? undefined : evaluate(driver), JSON.stringify(allowed));
    this.#realm = api;
    this.#banned = kindsOutside(allowed);
  }

  /**
   * The cost of everything learnt and run so far, in units of about one replayed step. All budgets are in these units,
   * so they do not depend on the machine.
   */
  get work(): number {
    return this.#work + this.#realm.meter.work;
  }

  /** Runs the constructor for a thread. At each size, thread 0 must be started first. */
  start(size: number, thread: number): Construction {
    const key = `${size}/${thread}`;
    const construction: Construction = this.#constructions.get(key) ?? JSON.parse(this.#realm.start(size, thread));
    this.#constructions.set(key, construction);
    return construction;
  }

  /**
   * The node of a thread on a new object, or with `executor`, the node at which it now rests there. The constructors
   * must have run without a fault.
   */
  root(size: number, thread: number, coarse: boolean, executor?: Executor): number {
    if (executor) {
      this.#work += ROOT_COST;
      return this.#realm.rootAfter(executor, thread, coarse);
    }
    const key = `${size}/${thread}/${coarse}`;
    const root = this.#roots.get(key) ?? this.#realm.root(size, thread, coarse);
    this.#roots.set(key, root);
    return root;
  }

  newExecutor(size: number, threads: number, options: ExecutorOptions): Executor {
    return this.#realm.newExecutor(size, threads, JSON.stringify(options));
  }

  /** Where a thread goes from a node on one input. The edge is shared unless the code asked for its `threadId()`. */
  follow(node: number, input: Call | Result, thread: number): Edge {
    const key = encoded(input);
    this.#edges[node] ??= new Map();
    const edges = this.#edges[node];
    const known = edges.get(key) ?? (this.readsThreadId ? edges.get(`${thread}:${key}`) : undefined);
    if (known) return known;
    const { arrival, askedThreadId, work }: Reply = JSON.parse(this.#realm.follow(node, key, thread));
    this.#work += work;
    this.readsThreadId ||= askedThreadId;
    const edge = this.#edgeOf(arrival);
    edges.set(askedThreadId ? `${thread}:${key}` : key, edge);
    return edge;
  }

  #edgeOf(arrival: Arrival): Edge {
    if (arrival.to !== "step") return arrival;
    const { node, line, skipped = 0 } = arrival;
    const step = stepOf(arrival);
    const banned = this.#banned.get(step.kind);
    if (!banned) return { to: "step", node, line, skipped, step };
    return { to: "fault", fault: { kind: "rule-violation", message: bannedStep(banned, line), line } };
  }
}
