// Live-variable analysis: which locals of a function may still be read, before each statement and each loop test. Two
// moments that differ only in dead locals are the same state. Wrongly calling a local live only costs extra states, but
// wrongly calling it dead would be unsound.
import type { AnyNode } from "acorn";
import type { FunctionNode } from "./syntax";
import type { Variable, Variables } from "./variables";

type Live = ReadonlySet<Variable>;
type Loop = Extract<
  AnyNode,
  { type: "WhileStatement" | "DoWhileStatement" | "ForStatement" | "ForInStatement" | "ForOfStatement" }
>;

/** What is live at each place that control can jump to from the current statement. */
interface Exits {
  /** The locals that are live in an enclosing `catch` or `finally`. Anything may throw, so they are live throughout. */
  handlers: Live;
  /** What is live after a `break`, by its label. The empty label is for the innermost loop or `switch`. */
  breaks: ReadonlyMap<string, Live>;
  continues: ReadonlyMap<string, Live>;
}

const NONE: Live = new Set();
const union = (...sets: Live[]): Live => new Set(sets.flatMap((set) => [...set]));
const extended = (targets: ReadonlyMap<string, Live>, labels: string[], live: Live): Map<string, Live> =>
  new Map([...targets, ...labels.map((label): [string, Live] => [label, live])]);

export class Liveness {
  readonly #before = new Map<AnyNode, Live>();
  readonly #atHead = new Map<AnyNode, Live>();

  constructor(
    private readonly variables: Variables,
    private readonly owner: FunctionNode,
  ) {
    this.#statement(owner.body, NONE, { handlers: NONE, breaks: new Map(), continues: new Map() }, []);
  }

  before(statement: AnyNode): Live {
    return this.#before.get(statement) ?? NONE;
  }

  /** The locals that are live just before the loop's test. */
  atHead(loop: AnyNode): Live {
    return this.#atHead.get(loop) ?? NONE;
  }

  #uses(node: AnyNode | null | undefined): Live {
    if (!node) return NONE;
    return new Set(
      [...this.variables.mentionedIn(node)].filter(({ owner, kind }) => owner === this.owner && kind === "local"),
    );
  }

  #assign(target: AnyNode, value: AnyNode | null | undefined, after: Live): Live {
    if (target.type !== "Identifier") return union(after, this.#uses(target), this.#uses(value));
    const assigned = this.variables.named(target);
    return union(new Set([...after].filter((variable) => variable !== assigned)), this.#uses(value));
  }

  #sequence(statements: readonly AnyNode[], after: Live, exits: Exits): Live {
    return statements.reduceRight((live, statement) => this.#statement(statement, live, exits, []), after);
  }

  /** A function declaration captures its variables when its block is entered. */
  #hoisted(statements: readonly AnyNode[]): Live {
    return union(...statements.filter(({ type }) => type === "FunctionDeclaration").map((node) => this.#uses(node)));
  }

  #statement(node: AnyNode, after: Live, exits: Exits, labels: string[]): Live {
    const live = union(this.#transfer(node, after, exits, labels), exits.handlers);
    this.#before.set(node, live);
    return live;
  }

  /** The transfer function: given what is live `after` the statement, it returns what is live before it. */
  #transfer(node: AnyNode, after: Live, exits: Exits, labels: string[]): Live {
    const branch = (child: AnyNode | null | undefined): Live =>
      child ? this.#statement(child, after, exits, []) : after;
    switch (node.type) {
      case "BlockStatement":
        return union(this.#sequence(node.body, after, exits), this.#hoisted(node.body));
      case "VariableDeclaration":
        // A `var` with no value keeps the one that it had.
        return node.declarations.reduceRight(
          (live, { id, init }) => (init || node.kind !== "var" ? this.#assign(id, init, live) : live),
          after,
        );
      case "ExpressionStatement":
        return node.expression.type === "AssignmentExpression" && node.expression.operator === "="
          ? this.#assign(node.expression.left, node.expression.right, after)
          : union(after, this.#uses(node));
      case "ReturnStatement":
      case "ThrowStatement":
        return this.#uses(node);
      case "BreakStatement":
        return exits.breaks.get(node.label?.name ?? "") ?? NONE;
      case "ContinueStatement":
        return exits.continues.get(node.label?.name ?? "") ?? NONE;
      case "IfStatement":
        return union(this.#uses(node.test), branch(node.consequent), branch(node.alternate));
      case "LabeledStatement": {
        const breaks = extended(exits.breaks, [node.label.name], after);
        return this.#statement(node.body, after, { ...exits, breaks }, [...labels, node.label.name]);
      }
      case "SwitchStatement": {
        const inner = { ...exits, breaks: extended(exits.breaks, [""], after) };
        let live = union(after, this.#uses(node.discriminant));
        node.cases.reduceRight((next, { test, consequent }) => {
          const entry = this.#sequence(consequent, next, inner);
          live = union(live, entry, this.#uses(test), this.#hoisted(consequent));
          return entry;
        }, after);
        return live;
      }
      case "TryStatement": {
        const anywhere = union(after, ...exits.breaks.values(), ...exits.continues.values());
        const cleanup = node.finalizer ? this.#statement(node.finalizer, anywhere, exits, []) : NONE;
        const guarded = { ...exits, handlers: union(exits.handlers, cleanup) };
        const caught = node.handler
          ? union(this.#statement(node.handler.body, after, guarded, []), this.#uses(node.handler.param))
          : NONE;
        return this.#statement(node.block, after, { ...exits, handlers: union(guarded.handlers, caught) }, []);
      }
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement":
      case "ForInStatement":
      case "ForOfStatement":
        return this.#loop(node, after, exits, labels);
      default:
        return union(after, this.#uses(node));
    }
  }

  #loop(node: Loop, after: Live, exits: Exits, labels: string[]): Live {
    const update = this.#uses("update" in node ? node.update : undefined);
    const breaks = extended(exits.breaks, [""], after);
    // This iterates to a fixed point. Live sets only grow, so it can start from the previous answer for this loop,
    // which keeps nested loops from taking exponential time.
    let head = union(this.atHead(node), after, exits.handlers, this.#uses("left" in node ? node.left : node.test));
    for (;;) {
      const next = union(head, update);
      const continues = extended(exits.continues, ["", ...labels], next);
      const body = this.#statement(node.body, next, { ...exits, breaks, continues }, []);
      const grown = union(head, body);
      if (grown.size === head.size) break;
      head = grown;
    }
    this.#atHead.set(node, head);
    if ("right" in node) return union(head, this.#uses(node.right));
    return "init" in node && node.init ? this.#transfer(node.init, head, exits, []) : head;
  }
}
