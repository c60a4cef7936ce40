// What type-checks but cannot be graded, with the reason. This is a courtesy and no guard:
// the realm that runs a submission has none of these things.
import ts from "typescript";

const CLOCK = "a schedule must give the same result every time it is replayed, so there are no clocks";
const RANDOM = "a schedule must give the same result every time it is replayed, so there is no randomness";
const ASYNC = "operations run on threads and wait by blocking, so there is no event loop";
const GENERATED = "the grader must see all of the code before it runs";
const OUTSIDE = "a submission cannot reach files, the network or the process around it";
const COLLECTOR = "it depends on when the garbage collector runs, which cannot be replayed";

const REASONS = new Map<string, string>(
  Object.entries({
    [CLOCK]: ["Date", "performance", "Intl", "Temporal"],
    [RANDOM]: ["Math.random", "crypto"],
    [ASYNC]: ["Promise", "setTimeout", "setInterval", "setImmediate", "queueMicrotask", "Atomics.waitAsync"],
    [GENERATED]: ["eval", "Function", "WebAssembly"],
    [OUTSIDE]: ["process", "require", "fetch", "XMLHttpRequest", "WebSocket", "Worker"],
    [COLLECTOR]: ["WeakRef", "FinalizationRegistry"],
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

  const objection = (node: ts.Node): string | undefined => {
    if (node.kind === ts.SyntaxKind.AsyncKeyword) return `async is not available: ${ASYNC}.`;
    if (node.kind === ts.SyntaxKind.AwaitKeyword || ts.isAwaitExpression(node)) {
      return `await is not available: ${ASYNC}.`;
    }
    if (importsSomethingElse(node)) return `Only "sync" can be imported, with an import statement: ${OUTSIDE}.`;
    const name = globalName(node);
    const reason = name && REASONS.get(name);
    return reason && `${name} is not available: ${reason}.`;
  };

  const visit = (node: ts.Node): void => {
    if (ts.isTypeNode(node) && !ts.isExpressionWithTypeArguments(node)) return;
    const message = objection(node);
    if (message) found.push({ node, message });
    else ts.forEachChild(node, visit);
  };
  visit(file);
  return found;
}

/** False for the name of a property or a label, which only looks like a variable. */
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
