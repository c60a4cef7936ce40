// Finds code that cannot be graded, such as clocks and promises, and says why and what to write instead. This is only a
// courtesy to the student. Security does not rest on it, because the realm that runs a submission has none of these
// things.
import ts from "typescript";

const CLOCK =
  "a schedule must give the same result every time it is replayed, so there are no clocks. Count attempts instead, or give Atomics.wait a time-out";
const LOCALE = "it depends on the machine's language and clock. Format values with String() or a template";
const ENTROPY =
  "a schedule must give the same result every time it is replayed. Use Math.random(), which the grader can replay";
const ASYNC =
  "operations run on threads and wait by blocking, so there is no event loop. Write an ordinary method, and wait with Atomics.wait or a class of sync";
const GENERATED = "the grader must see all of the code before it runs. Write it as an ordinary function";
const FUNCTION = `${GENERATED}, and test for one with typeof`;
const OUTSIDE =
  "a submission cannot reach files, the network or the process around it. Keep all of your code in this file, and print with console.log";
const THREADS = "the grader starts the threads, and each calls your methods. Remove the code that starts your own";
const COLLECTOR = "it depends on when the garbage collector runs, which cannot be replayed. Keep an ordinary reference";
const DISPOSAL = 'the grader\'s JavaScript engine may not have it. Clean up with "using", or with try and finally';

/** For each forbidden global name, the reason why it is not available. */
const REASONS = new Map<string, string>(
  Object.entries({
    [CLOCK]: ["Date", "performance", "Temporal"],
    [LOCALE]: ["Intl"],
    [ENTROPY]: ["crypto"],
    [ASYNC]: ["Promise", "setTimeout", "setInterval", "setImmediate", "queueMicrotask", "Atomics.waitAsync"],
    [GENERATED]: ["eval", "WebAssembly"],
    [FUNCTION]: ["Function"],
    [OUTSIDE]: ["process", "require", "fetch", "XMLHttpRequest", "WebSocket"],
    [THREADS]: ["Worker"],
    [COLLECTOR]: ["WeakRef", "FinalizationRegistry"],
    [DISPOSAL]: ["DisposableStack", "AsyncDisposableStack", "SuppressedError"],
  }).flatMap(([reason, names]) => names.map((name): [string, string] => [name, reason])),
);

export interface Restriction {
  node: ts.Node;
  message: string;
}

export function findRestrictions(file: ts.SourceFile, checker: ts.TypeChecker): Restriction[] {
  const found: Restriction[] = [];

  const isGlobal = (node: ts.Node): node is ts.Identifier => {
    if (!ts.isIdentifier(node)) return false;
    const symbol = ts.isShorthandPropertyAssignment(node.parent)
      ? checker.getShorthandAssignmentValueSymbol(node.parent)
      : checker.getSymbolAtLocation(node);
    return !symbol?.declarations?.some((declaration) => declaration.getSourceFile() === file);
  };

  const member = (owner: ts.Node | undefined, key: ts.Node): string | undefined => {
    if (!ts.isIdentifier(key) && !ts.isStringLiteralLike(key)) return undefined;
    if (!owner || !isGlobal(owner)) return undefined;
    return owner.text === "globalThis" ? key.text : `${owner.text}.${key.text}`;
  };

  const globalName = (node: ts.Node): string | undefined => {
    if (ts.isPropertyAccessExpression(node)) return member(node.expression, node.name);
    if (ts.isElementAccessExpression(node) && ts.isStringLiteralLike(node.argumentExpression)) {
      return member(node.expression, node.argumentExpression);
    }
    if (ts.isBindingElement(node) && ts.isObjectBindingPattern(node.parent)) {
      return member(node.parent.parent.initializer, node.propertyName ?? node.name);
    }
    return ts.isIdentifier(node) && REASONS.has(node.text) && isReference(node) && isGlobal(node)
      ? node.text
      : undefined;
  };

  /** Only an unconditional assignment at the top level is reported. Any other may never run, as in a polyfill. */
  const changesBuiltIn = (node: ts.Node): boolean => {
    if (!ts.isBinaryExpression(node) || node.operatorToken.kind !== ts.SyntaxKind.EqualsToken) return false;
    const owner = ownerOf(node.left);
    if (owner === node.left || !isGlobal(owner) || !checker.getSymbolAtLocation(owner)) return false;
    return ts.isExpressionStatement(node.parent) && node.parent.parent === file;
  };

  const messageFor = (node: ts.Node): string | undefined => {
    if (node.kind === ts.SyntaxKind.AsyncKeyword) return `async is not available: ${ASYNC}.`;
    if (node.kind === ts.SyntaxKind.AwaitKeyword || ts.isAwaitExpression(node)) {
      return `await is not available: ${ASYNC}.`;
    }
    if (importsSomethingElse(node)) return `Only "sync" can be imported, with an import statement: ${OUTSIDE}.`;
    if (changesBuiltIn(node)) {
      return "Built-in objects are frozen, so nothing can be assigned to them. Use a function or variable of your own.";
    }
    const name = globalName(node);
    const reason = name && REASONS.get(name);
    return reason && `${name} is not available: ${reason}.`;
  };

  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const message = messageFor(node);
    if (message) found.push({ node, message });
    else ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

/** Returns the expression at the root of a chain of accesses: the `a` of `(a as any).b[c]`. */
function ownerOf(node: ts.Expression): ts.Expression {
  const isPart =
    ts.isPropertyAccessExpression(node) ||
    ts.isElementAccessExpression(node) ||
    ts.isParenthesizedExpression(node) ||
    ts.isAssertionExpression(node);
  return isPart ? ownerOf(node.expression) : node;
}

/** Whether the identifier refers to a variable. The name of a property or a label only looks as if it did. */
function isReference(node: ts.Identifier): boolean {
  const parent: ts.Node & { name?: ts.Node; propertyName?: ts.Node; label?: ts.Node } = node.parent;
  if (ts.isShorthandPropertyAssignment(parent)) return true;
  return parent.name !== node && parent.propertyName !== node && parent.label !== node;
}

function importsSomethingElse(node: ts.Node): boolean {
  const other = (name: ts.Expression | undefined): boolean =>
    name !== undefined && !(ts.isStringLiteral(name) && name.text === "sync");
  if (ts.isImportDeclaration(node) || ts.isExportDeclaration(node)) return other(node.moduleSpecifier);
  if (ts.isExternalModuleReference(node)) return other(node.expression);
  if (ts.isMetaProperty(node)) return node.keywordToken === ts.SyntaxKind.ImportKeyword;
  return ts.isCallExpression(node) && node.expression.kind === ts.SyntaxKind.ImportKeyword;
}
