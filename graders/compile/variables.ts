// Scope analysis, as far as snapshots need it: which variables there are, and where each can be read by name.
import type { AnyNode, Program } from "acorn";
import { analyze, type Scope, type Variable as ScopeVariable } from "eslint-scope";
import { contains } from "./syntax";

export interface Variable {
  id: number;
  name: string;
  /** A `self` variable is the constant name by which a class or a function expression refers to itself. */
  kind: "module" | "local" | "self";
  /** The node at whose start the variable's reader is declared (see `instrument.ts`). No name can shadow it there. */
  home: AnyNode;
  /** Whether it is declared just outside its home: as a parameter, or in the head of a loop or a `catch`. */
  inHead: boolean;
  /** The function whose frame holds the variable. */
  owner: AnyNode;
  /** Whether a function other than its owner refers to the variable. */
  captured: boolean;
}

const blockOf = (scope: Scope): AnyNode => scope.block as AnyNode;

export class Variables {
  /** The names that the program expects to find outside itself. */
  readonly globals = new Set<string>();
  readonly #all: Variable[] = [];
  readonly #byHome = new Map<AnyNode, Variable[]>();
  readonly #mentions: { node: AnyNode; variable: Variable }[] = [];
  readonly #byMention = new Map<AnyNode, Variable>();

  constructor(program: Program) {
    const { scopes } = analyze(program as Parameters<typeof analyze>[0], { ecmaVersion: 2022, sourceType: "module" });
    for (const scope of scopes) {
      for (const variable of scope.variables) this.#add(scope, variable);
      for (const { resolved, identifier } of scope.references) if (!resolved) this.globals.add(identifier.name);
    }
    this.#mentions.sort((a, b) => a.node.start - b.node.start);
  }

  #add(scope: Scope, { name, references, identifiers }: ScopeVariable): void {
    if (references.length === 0) return;
    const block = blockOf(scope);
    const isSelf = scope.type === "class" || scope.type === "function-expression-name";
    const hasBody = scope.type === "function" || scope.type === "for" || scope.type === "catch";
    const variable: Variable = {
      id: this.#all.length,
      name,
      kind: scope.type === "module" ? "module" : isSelf ? "self" : "local",
      home: hasBody && "body" in block ? (block.body as AnyNode) : block,
      inHead: hasBody,
      owner: blockOf(scope.variableScope),
      captured: references.some(({ from }) => from.variableScope !== scope.variableScope),
    };
    this.#all.push(variable);
    if (!isSelf) this.#byHome.set(variable.home, [...this.declaredAt(variable.home), variable]);
    for (const { identifier } of references) this.#mentions.push({ node: identifier as AnyNode, variable });
    for (const node of [...identifiers, ...references.map(({ identifier }) => identifier)]) {
      this.#byMention.set(node as AnyNode, variable);
    }
  }

  declaredAt(home: AnyNode): Variable[] {
    return this.#byHome.get(home) ?? [];
  }

  named(identifier: AnyNode): Variable | undefined {
    return this.#byMention.get(identifier);
  }

  /** Every variable that is mentioned inside `node`, nested functions included. */
  mentionedIn(node: AnyNode): Set<Variable> {
    // The mentions are sorted by position, so a binary search finds the first one inside `node`.
    let low = 0;
    for (let high = this.#mentions.length; low < high; ) {
      const middle = (low + high) >> 1;
      if ((this.#mentions[middle]?.node.start as number) < node.start) low = middle + 1;
      else high = middle;
    }
    const found = new Set<Variable>();
    for (let mention = this.#mentions[low]; mention && mention.node.start < node.end; mention = this.#mentions[++low]) {
      found.add(mention.variable);
    }
    return found;
  }

  /** The variables that a function, class or object literal takes from enclosing scopes other than the module's. */
  freeIn(node: AnyNode): Variable[] {
    return [...this.mentionedIn(node)].filter(({ kind, home }) => kind !== "module" && !contains(node, home));
  }
}
