// Finds code that compiles but is certain to fail if it runs: a use of a banned primitive, or a misuse of shared
// memory. The editor shows these mistakes before any run. Doubtful cases are let through, and get a finding if they do
// happen.
import ts from "typescript";
import type { Restriction } from "./restrictions";

/** These make shared state, which is allowed only while the object is being constructed. */
const ALLOCATORS = ["sharedInts", "SharedArrayBuffer", "Mutex", "Condition", "Semaphore", "NodePool"];
const NEEDS_SHARED = ["Atomics.wait", "loadLinked", "storeConditional"];

/** Lists the nodes under `root`, leaving out each node that `isSkipped` accepts and everything inside it. */
function nodesIn(root: ts.Node, isSkipped: (node: ts.Node) => boolean = () => false): ts.Node[] {
  const nodes: ts.Node[] = [];
  const visit = (node: ts.Node): void => {
    if (isSkipped(node)) return;
    nodes.push(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(root, visit);
  return nodes;
}

const textOf = (node: ts.Node): string | undefined =>
  ts.isMemberName(node) || ts.isStringLiteralLike(node) ? node.text : undefined;

/**
 * The name of the built-in that is called, such as "sharedInts" or "Atomics.wait", or nothing for the file's own code.
 */
function builtInCalled(call: ts.CallExpression | ts.NewExpression, checker: ts.TypeChecker): string | undefined {
  const found = checker.getSymbolAtLocation(call.expression);
  const symbol = found && found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
  const declaration = symbol?.valueDeclaration;
  if (!declaration?.getSourceFile().isDeclarationFile) return undefined;
  const { parent } = declaration;
  return ts.isInterfaceDeclaration(parent) ? `${parent.name.text}.${symbol?.name}` : symbol?.name;
}

/**
 * Lists the methods that can run during an operation but never during construction. It goes by names alone, so any
 * mention of a method's name counts as a call, and `this[...]` counts as a call of every method.
 */
function operationsOf(file: ts.SourceFile, submitted: ts.ClassLikeDeclaration): ts.MethodDeclaration[] {
  const methods = submitted.members
    .filter(ts.isMethodDeclaration)
    .filter((method) => textOf(method.name) && !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.Static));
  const bodyOf = ({ body }: ts.MethodDeclaration): ts.Node[] => (body ? nodesIn(body) : []);
  const reachedFrom = (nodes: ts.Node[]): Set<ts.MethodDeclaration> => {
    const reached = new Set<ts.MethodDeclaration>();
    // `nodes` is a work list: the nodes of each method that is reached are added to it.
    for (const node of nodes) {
      const isComputed = ts.isElementAccessExpression(node) && node.expression.kind === ts.SyntaxKind.ThisKeyword;
      for (const method of methods) {
        if (reached.has(method) || !(isComputed || textOf(node) === textOf(method.name))) continue;
        reached.add(method);
        nodes.push(...nodesIn(method));
      }
    }
    return reached;
  };
  const whileConstructing = reachedFrom(nodesIn(file, (node) => methods.includes(node as ts.MethodDeclaration)));
  const later = methods.filter((method) => !whileConstructing.has(method));
  const entries = later.filter(
    (method) =>
      !ts.isPrivateIdentifier(method.name) &&
      !(ts.getCombinedModifierFlags(method) & ts.ModifierFlags.NonPublicAccessibilityModifier),
  );
  const called = reachedFrom(entries.flatMap(bodyOf));
  return later.filter((method) => entries.includes(method) || called.has(method));
}

/** Whether the expression is a variable or field that only ever holds `new Int32Array(length)`. */
function isPrivateArray(array: ts.Expression, nodes: ts.Node[], checker: ts.TypeChecker): boolean {
  const declaration = checker.getSymbolAtLocation(array)?.valueDeclaration;
  if (!declaration || !(ts.isVariableDeclaration(declaration) || ts.isPropertyDeclaration(declaration))) return false;
  const { initializer, name, type } = declaration;
  // With a wider type, it could be given a shared array later.
  if (type || !initializer || !ts.isNewExpression(initializer)) return false;
  const [length] = initializer.arguments ?? [];
  if (!length || !builtInCalled(initializer, checker)) return false;
  const isAssigned = nodes.some(
    (node) =>
      ts.isBinaryExpression(node) &&
      node.operatorToken.kind === ts.SyntaxKind.EqualsToken &&
      textOf(ts.isPropertyAccessExpression(node.left) ? node.left.name : node.left) === textOf(name),
  );
  return !isAssigned && (checker.getTypeAtLocation(length).flags & ts.TypeFlags.NumberLike) !== 0;
}

export function findRuntimeMistakes(
  file: ts.SourceFile,
  checker: ts.TypeChecker,
  submitted: ts.Declaration | undefined,
  banned: readonly string[],
): Restriction[] {
  const nodes = nodesIn(file);
  const operations = submitted && ts.isClassLike(submitted) ? operationsOf(file, submitted) : [];
  const inOperations = new Set(operations.flatMap((method) => nodesIn(method, ts.isFunctionLike)));

  const messageFor = (node: ts.Node): string | undefined => {
    if (!ts.isCallExpression(node) && !ts.isNewExpression(node)) return undefined;
    const name = builtInCalled(node, checker) ?? "";
    const [array] = node.arguments ?? [];
    if (banned.includes(name)) {
      return `This problem does not allow ${name}. Remove it, and see the statement for what to build on.`;
    }
    if (ALLOCATORS.includes(name) && inOperations.has(node)) {
      return `${name} makes shared state, and inside an operation no other thread can get hold of that. Make it in the constructor, and keep it in a field.`;
    }
    if (NEEDS_SHARED.includes(name) && array && isPrivateArray(array, nodes, checker)) {
      return `${name} needs shared memory, and ${array.getText(file)} is private to each thread. Make it with sharedInts, or over a SharedArrayBuffer.`;
    }
    if (name === "SharedArrayBuffer.slice") {
      return "A SharedArrayBuffer cannot be sliced, since the copy would be new shared state. Call slice or subarray on a typed array over it.";
    }
    return undefined;
  };

  return nodes.flatMap((node) => {
    const message = messageFor(node);
    return message ? [{ node, message }] : [];
  });
}
