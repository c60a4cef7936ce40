// Rewrites compiled JavaScript so that it reports to the probes of `realm/probes.ts`.
//
// Every program counts its loop iterations and calls, and keeps track of the current line. A `stateful` program also
// has a checkpoint before each statement and loop test, where it can hand over its live variables. That is how the
// explorer sees that a thread is in a state that it has been in before. Accesses to shared memory need no rewriting,
// because shared arrays are proxies.
//
// A "site" is a number that identifies a function or a checkpoint. A "reader" is a closure, `() => x`, that reads one
// variable. The "roots" of a checkpoint are the readers from which a snapshot of the heap starts.
import { type AnyNode, type Program, parse, tokenizer } from "acorn";
import { Liveness } from "./liveness";
import { childrenOf, contains, type FunctionNode } from "./syntax";
import { type Variable, Variables } from "./variables";

type Node<Type> = Extract<AnyNode, { type: Type }>;

type LineOf = (line: number, column: number) => number;

/** What the instrumenter knows about the surroundings of the node that it is printing. */
interface Place {
  /** The source line of the statement or call being evaluated. */
  line: number;
  /**
   * The generated variable that holds the current frame, and the liveness of its function's locals. It is absent where
   * there are no checkpoints: in module code, class initialisers, generators and programs that are not stateful.
   */
  frame?: { name: string; liveness: Liveness };
}

/** The statements that get a checkpoint before them. A `while` or `do` loop gets one in its test instead. */
const CHECKPOINTED = new Set([
  ...["ExpressionStatement", "VariableDeclaration", "ReturnStatement", "ThrowStatement", "IfStatement"],
  ...["SwitchStatement", "ForStatement", "ForInStatement", "ForOfStatement", "LabeledStatement", "ClassDeclaration"],
]);

/**
 * Returns the source text of a `ProgramFactory`. `lineOf` maps a position in `code` to a line of the student's file.
 */
export function instrument(code: string, lineOf: LineOf, stateful: boolean, firstSite = 0): string {
  const program = parse(code, { ecmaVersion: 2022, sourceType: "module", locations: true, ranges: true });
  return new Instrumenter(code, program, lineOf, stateful, firstSite).factory();
}

/** A site's number comes from its offset in the code. A driver's start here, beyond those of any submission. */
const DRIVER_SITES = 1 << 24;

/** Instruments a driver, given as the text of an arrow function. Its lines are all 0, as the student cannot see it. */
export function instrumentDriver(text: string, stateful: boolean): string {
  return instrument(`exports.default = ${text};`, () => 0, stateful, DRIVER_SITES);
}

/**
 * Finds a prefix for generated names that starts none of the program's identifiers, even those written with escapes.
 */
function unusedPrefix(code: string): string {
  const words = [...tokenizer(code, { ecmaVersion: 2022 })].map((token) => String(Reflect.get(token, "value")));
  let prefix = "$";
  while (words.some((word) => word.startsWith(prefix))) prefix += "$";
  return prefix;
}

class Instrumenter {
  private readonly variables: Variables;
  /** The name by which the generated code knows the probes. Every other generated name starts with it. */
  private readonly probes: string;

  constructor(
    private readonly code: string,
    private readonly program: Program,
    private readonly lineAt: LineOf,
    private readonly stateful: boolean,
    private readonly firstSite: number,
  ) {
    this.variables = new Variables(program);
    this.probes = unusedPrefix(code);
  }

  /**
   * Prints the whole program as a function. Every free name becomes a parameter, so the program never touches the real
   * global object.
   */
  factory(): string {
    const { probes, program } = this;
    const globals = [...this.variables.globals].filter((name) => !/^(exports|require|arguments|eval)$/.test(name));
    // TypeScript keeps an exported variable as a property of `exports`.
    const names = [...this.variables.declaredAt(program).map(({ name }) => name), "exports"];
    const cells = this.stateful ? `${probes}.module([${names.map((name) => this.cell(name))}]);` : "";
    return `"use strict"; (${probes}, { ${globals} }) => function (exports, require) {
${this.statements(program.body, { line: 1 })}
${cells} return [${names.map((name) => `() => ${name}`)}]; }`;
  }

  /** Prints a cell, which reads a variable that closures share and can put an earlier value back in it. */
  private cell(name: string): string {
    const { probes } = this;
    return `${probes}.cell(() => ${name}${name === "arguments" ? "" : `, (${probes}w) => { ${name} = ${probes}w; }`})`;
  }

  private lineOf({ loc }: AnyNode): number {
    return this.lineAt(loc?.start.line ?? 1, loc?.start.column ?? 0);
  }

  /** Returns the node's source text, with each child replaced by what `print` makes of it. */
  private splice(node: AnyNode, print: (child: AnyNode) => string): string {
    let text = "";
    let position = node.start;
    const children = node.type === "Property" && node.shorthand ? [node.value] : childrenOf(node);
    for (const child of children) {
      text += this.code.slice(position, child.start) + print(child);
      position = child.end;
    }
    return text + this.code.slice(position, node.end);
  }

  private print(node: AnyNode, place: Place): string {
    const { probes } = this;
    const whole = (inner: Place = place): string => this.splice(node, (child) => this.print(child, inner));
    switch (node.type) {
      case "BlockStatement":
        return this.block(node, place);
      case "StaticBlock":
        return `static {${this.readers(node)}${this.statements(node.body, { line: place.line })}}`;
      case "IfStatement":
        return this.splice(node, (child) =>
          child === node.test ? this.print(child, place) : this.block(child, place),
        );
      case "SwitchStatement":
        return this.switchStatement(node, place);
      case "WhileStatement":
      case "DoWhileStatement":
      case "ForStatement":
        return this.loop(node, place);
      case "ForInStatement":
      case "ForOfStatement":
        return this.splice(node, (child) =>
          child === node.body
            ? `{${probes}.iteration(${place.line}); ${this.blockWithOwnFrame(child, place, place.frame?.liveness.atHead(node))}}`
            : this.print(child, place),
        );
      case "TryStatement":
        return this.splice(node, (child) =>
          child === node.finalizer
            ? this.blockWithOwnFrame(child, place, place.frame?.liveness.before(child))
            : this.print(child, place),
        );
      case "FunctionDeclaration":
        return this.function(node);
      case "FunctionExpression":
      case "ArrowFunctionExpression":
        return this.withCaptures("closure", node, this.function(node));
      case "MethodDefinition":
      case "Property":
        return this.splice(node, (child) =>
          child === node.value && isMethod(node) ? this.function(child as FunctionNode) : this.print(child, place),
        );
      case "ObjectExpression":
        return node.properties.some(isMethod) ? this.withCaptures("methods", node, whole()) : whole();
      case "ClassExpression":
        return this.withCaptures("methods", node, whole());
      case "ClassDeclaration":
        return `${whole()} ${this.withCaptures("methods", node, node.id?.name as string)};`;
      case "ClassBody":
        return `${whole({ line: place.line }).slice(0, -1)}${this.privateFields(node)}}`;
      case "ChainExpression":
        return this.chain(node.expression, place);
      case "CallExpression":
      case "NewExpression": {
        const line = this.lineOf(node);
        // The line is set before the call and put back after it. The frame tells the debugger which function's
        // variables are in scope again.
        const frame = place.frame ? `, ${place.frame.name}` : "";
        return `(${probes}.back(${place.line}, (${probes}.line = ${line}, ${whole({ ...place, line })})${frame}))`;
      }
      case "MemberExpression":
        return this.splice(node, (child) =>
          child === node.property && node.computed
            ? `(${probes}.line = ${this.lineOf(node)}, ${this.print(child, place)})`
            : this.print(child, place),
        );
      default:
        return whole();
    }
  }

  /** Prints an optional chain without wrapping its links, since a wrapped `?.` would no longer skip the rest. */
  private chain(node: AnyNode, place: Place): string {
    if (node.type !== "CallExpression" && node.type !== "MemberExpression") return this.print(node, place);
    const link = node.type === "CallExpression" ? node.callee : node.object;
    return this.splice(node, (child) => (child === link ? this.chain(child, place) : this.print(child, place)));
  }

  private statements(nodes: readonly AnyNode[], outer: Place): string {
    const hoisted = nodes.map((node) =>
      node.type === "FunctionDeclaration" && node.id ? `${this.withCaptures("closure", node, node.id.name)};` : "",
    );
    const printed = nodes.map((node) => {
      const place = { ...outer, line: this.lineOf(node) };
      const live = place.frame?.liveness.before(node);
      const probe = CHECKPOINTED.has(node.type) ? `${this.checkpoint(node, node, place, live)};` : "";
      return `${probe} ${this.print(node, place)}`;
    });
    return hoisted.join("") + printed.join("\n");
  }

  private block(node: AnyNode, place: Place): string {
    // The variables of a loop's head and those of its body have the same home and may share a name, so each group's
    // readers get their own pair of braces.
    const isBlock = node.type === "BlockStatement";
    const own = isBlock ? this.readers(node, ({ inHead }) => !inHead) : "";
    return `{${this.readers(node, ({ inHead }) => inHead)}{${own}${this.statements(isBlock ? node.body : [node], place)}}}`;
  }

  /** The cases share one scope but have no common start at which to declare readers, so their variables have none. */
  private switchStatement(node: Node<"SwitchStatement">, place: Place): string {
    const cases = node.cases.map(
      ({ test, consequent }) =>
        `${test ? `case ${this.print(test, place)}` : "default"}: ${this.statements(consequent, place)}`,
    );
    return `switch (${this.print(node.discriminant, place)}) {${cases.join("\n")}}`;
  }

  private loop(node: Node<"WhileStatement" | "DoWhileStatement" | "ForStatement">, outer: Place): string {
    const place = { ...outer, line: this.lineOf(node.type === "DoWhileStatement" ? node.test : node) };
    const part = (child: AnyNode | null | undefined): string => (child ? this.print(child, place) : "");
    const checkpoint = this.checkpoint(node, undefined, place, place.frame?.liveness.atHead(node));
    const test = `${this.probes}.iteration(${place.line}), ${checkpoint}, (${part(node.test) || "true"})`;
    const body = this.block(node.body, place);
    if (node.type === "WhileStatement") return `while (${test}) ${body}`;
    if (node.type === "DoWhileStatement") return `do ${body} while (${test});`;
    return `for (${part(node.init)}; ${test}; ${part(node.update)}) ${body}`;
  }

  private function(node: FunctionNode): string {
    const { probes } = this;
    const { body } = node;
    const place: Place = { line: this.lineOf(body) };
    // The site makes each function's text unique, which matters because a snapshot identifies a function by its text.
    let start = `${probes}.called(${this.firstSite + node.start}); ${this.readers(body)}`;
    if (this.stateful && !node.generator) {
      place.frame = { name: `${probes}f`, liveness: new Liveness(this.variables, node) };
      const reachable = [...this.variables.declaredAt(body), ...this.variables.freeIn(node)];
      start += this.frameEntry(place.frame.name, this.roots(reachable, body));
    }
    const rest =
      body.type === "BlockStatement"
        ? this.statements(body.body, place)
        : `${this.checkpoint(body, body, place, place.frame?.liveness.before(body))}; return (${this.print(body, place)});`;
    if (node.type === "ArrowFunctionExpression") {
      return `(${node.params.map((param) => this.print(param, { line: place.line }))}) => {${start}${rest}}`;
    }
    return this.splice(node, (child) =>
      child === body ? `{${start}${rest}}` : this.print(child, { line: place.line }),
    );
  }

  /**
   * Prints a `finally` block, or the body of a `for`-`of` or `for`-`in`. Such code depends on state that no variable
   * shows: a pending return, or an iterator. It gets a frame of its own, so that how it was entered stays part of the
   * key of every state inside it.
   */
  private blockWithOwnFrame(body: AnyNode, place: Place, live: Iterable<Variable> = []): string {
    if (!place.frame) return this.block(body, place);
    const frame = { ...place.frame, name: `${this.probes}f${body.start}` };
    const outside = [...live].filter(({ home }) => home !== body && contains(home, body));
    const own = this.variables.declaredAt(body).filter(({ inHead }) => inHead);
    const roots = [this.roots(outside, body), ...own.map(({ name }) => `() => ${name}`)];
    return `{${this.frameEntry(frame.name, roots.join())}${this.block(body, { ...place, frame })}}`;
  }

  private frameEntry(frame: string, roots: string): string {
    return `const ${frame} = ${this.probes}.enter(); ${frame}.wanted && ${this.probes}.keep([${roots}]);`;
  }

  /** Prints the checkpoint before `statement`, or before the test of the loop `node` if there is no statement. */
  private checkpoint(
    node: AnyNode,
    statement: AnyNode | undefined,
    place: Place,
    live: Iterable<Variable> = [],
  ): string {
    const { probes } = this;
    if (!place.frame) return `${probes}.line = ${place.line}`;
    const inHead = (variable: Variable): boolean =>
      !statement && "body" in node && variable.home === node.body && variable.inHead;
    const visible = [...live].filter(
      ({ home }) => contains(home, node) && (home !== node || home.type !== "SwitchStatement"),
    );
    const roots = [this.roots(visible, node), ...[...live].filter(inHead).map(({ name }) => `() => ${name}`)];
    // A `for` loop has two checkpoints at one offset, so the lowest bit says whether this is the loop's test.
    const site = 2 * (this.firstSite + node.start) + Number(!statement);
    return `${probes}.at(${place.frame.name}, ${site}, ${place.line}) && ${probes}.keep([${roots}])`;
  }

  /**
   * Declares a reader for each variable whose home is `node`. A captured variable gets a cell instead, whose identity
   * shows which closures share the variable.
   */
  private readers(node: AnyNode, chosen: (variable: Variable) => boolean = () => true): string {
    if (!this.stateful) return "";
    const { probes } = this;
    return this.variables
      .declaredAt(node)
      .filter(chosen)
      .map(({ id, name, captured }) => `const ${probes}v${id} = ${captured ? this.cell(name) : `() => ${name}`};`)
      .join("");
  }

  /**
   * Prints the roots through which code at `node` reaches `variables`. `null` stands for one that has no reader there.
   */
  private roots(variables: Iterable<Variable>, node: AnyNode, withThis = true): string {
    const roots = [...variables]
      .sort((a, b) => a.id - b.id)
      .map(({ id, name, kind, home }) => {
        if (kind === "self") return `() => ${name}`;
        return home.type !== "SwitchStatement" && contains(home, node) ? `${this.probes}v${id}` : "null";
      });
    return (withThis ? ["() => this", ...roots] : roots).join();
  }

  /** Wraps `text` so that it tells the probes what a new function, or the methods of a class or object, captured. */
  private withCaptures(probe: "closure" | "methods", node: AnyNode, text: string): string {
    const free = this.variables.freeIn(node).filter(({ home }) => home !== node);
    const isArrow = node.type === "ArrowFunctionExpression";
    if (!this.stateful || (free.length === 0 && !isArrow)) return text;
    return `(${this.probes}.${probe}([${this.roots(free, node, isArrow)}], ${text}))`;
  }

  /** Prints a static block that gives the probes access to the class's `#private` fields, which reflection lacks. */
  private privateFields({ body }: Node<"ClassBody">): string {
    const readers = body.flatMap((member) => {
      if (member.type !== "PropertyDefinition" || member.key.type !== "PrivateIdentifier") return [];
      const name = `#${member.key.name}`;
      return [`${this.probes}.field("${name}", (o) => ${name} in o && [o.${name}], (o, v) => { o.${name} = v; });`];
    });
    return this.stateful && readers.length > 0 ? `static {${readers.join("")}}` : "";
  }
}

function isMethod(node: AnyNode): boolean {
  return node.type === "MethodDefinition" || (node.type === "Property" && (node.method || node.kind !== "init"));
}
