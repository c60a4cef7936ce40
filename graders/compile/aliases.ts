// Finds the constants by which a submission names the elements of its arrays, so that `ends[1]` can be shown as
// `ends[TAIL]`. A misleading name is worse than a number, so an element gets a name only where there is no doubt.
import ts from "typescript";
import type { Aliases } from "../report/report";

interface Constant {
  name: string;
  value: number;
}

/** How a submission uses one array. An index that is neither a constant nor a plain number is `undefined`. */
interface Uses {
  /** The variable or the class whose field the array is. */
  owner: ts.Node;
  indices: (Constant | undefined)[];
}

const MAX_NAME_LENGTH = 30;
const TAKES_ARRAY_AND_INDEX = /^(Atomics\.\w+|(\w+\.)?(loadLinked|storeConditional))$/;

const isConst = (node: ts.Declaration): boolean => Boolean(ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
const isInModuleScope = (node: ts.Node): boolean =>
  !ts.findAncestor(node, (outer) => ts.isFunctionLike(outer) || ts.isBlock(outer) || ts.isModuleBlock(outer));
const numberIn = (node: ts.Node | undefined): number | undefined =>
  node && ts.isNumericLiteral(node) ? Number(node.text) : undefined;

/** The class whose object the threads call. The explorer names shared memory after the fields of that object. */
function exportedClass(checker: ts.TypeChecker, file: ts.SourceFile): ts.Declaration | undefined {
  const module = checker.getSymbolAtLocation(file);
  const exported = module && checker.tryGetMemberInModuleExports("default", module);
  const isAlias = exported && exported.flags & ts.SymbolFlags.Alias;
  return (isAlias ? checker.getAliasedSymbol(exported) : exported)?.valueDeclaration;
}

/** The value comes from the declaration's own text. A type would not do, because a cast can make it say anything. */
function constantValue(checker: ts.TypeChecker, declared: ts.Declaration): number | undefined {
  if (!isInModuleScope(declared)) return undefined;
  if (ts.isEnumMember(declared)) {
    const value = checker.getConstantValue(declared);
    return typeof value === "number" ? value : undefined;
  }
  if (ts.isPropertyDeclaration(declared)) {
    // A constructor may assign to a `readonly` field of its object, but not to a static one.
    const fixed = ts.ModifierFlags.Static | ts.ModifierFlags.Readonly;
    return (ts.getCombinedModifierFlags(declared) & fixed) === fixed ? numberIn(declared.initializer) : undefined;
  }
  if (!isConst(declared)) return undefined;
  if (ts.isVariableDeclaration(declared)) return numberIn(declared.initializer);
  // What is left is `const [HEAD, TAIL] = [0, 1]`.
  if (!ts.isBindingElement(declared) || !ts.isArrayBindingPattern(declared.parent)) return undefined;
  const { elements, parent } = declared.parent;
  const list = ts.isVariableDeclaration(parent) ? parent.initializer : undefined;
  const isPlain = list && ts.isArrayLiteralExpression(list) && list.elements.every(ts.isNumericLiteral);
  return isPlain ? numberIn(list.elements[elements.indexOf(declared)]) : undefined;
}

function usesIn(checker: ts.TypeChecker, file: ts.SourceFile): [path: string, Uses["owner"], ts.Expression][] {
  const subject = exportedClass(checker, file);

  /** The array's name in a trace, such as `ends` for `this.ends`, and whose it is. */
  const pathOf = (node: ts.Expression, depth = 0): [string, ts.Node] | undefined => {
    if (node.kind === ts.SyntaxKind.ThisKeyword)
      return subject && ts.findAncestor(node, ts.isClassLike) === subject ? ["", subject] : undefined;
    const field = (object: ts.Expression, name: string): [string, ts.Node] | undefined => {
      const [path, owner] = pathOf(object, depth + 1) ?? [];
      return owner && [path ? `${path}.${name}` : name, owner];
    };
    if (depth > 8) return undefined;
    if (ts.isPropertyAccessExpression(node)) return field(node.expression, node.name.text);
    const declared = ts.isIdentifier(node) ? checker.getSymbolAtLocation(node)?.valueDeclaration : undefined;
    if (!declared || !isConst(declared)) return undefined;
    if (isInModuleScope(declared)) return [node.getText(), declared];
    if (ts.isVariableDeclaration(declared)) return declared.initializer && pathOf(declared.initializer, depth + 1);
    if (!ts.isBindingElement(declared) || !ts.isObjectBindingPattern(declared.parent)) return undefined;
    const { initializer } = declared.parent.parent;
    return initializer && field(initializer, (declared.propertyName ?? declared.name).getText());
  };

  const uses: ReturnType<typeof usesIn> = [];
  const visit = (node: ts.Node): void => {
    const [array, index] = ts.isElementAccessExpression(node)
      ? [node.expression, node.argumentExpression]
      : ts.isCallExpression(node) && TAKES_ARRAY_AND_INDEX.test(node.expression.getText())
        ? node.arguments
        : [];
    const path = array && pathOf(array);
    if (path && index) uses.push([...path, index]);
    ts.forEachChild(node, visit);
  };
  visit(file);
  return uses;
}

export function aliasesIn(program: ts.Program, file: ts.SourceFile): Aliases {
  const checker = program.getTypeChecker();
  const constantIn = (index: ts.Expression): Constant | undefined => {
    const declared = checker.getSymbolAtLocation(index)?.valueDeclaration;
    const value = declared && constantValue(checker, declared);
    const name = index.getText();
    return value !== undefined && /^[\w$#.]+$/.test(name) && name.length <= MAX_NAME_LENGTH
      ? { name, value }
      : undefined;
  };
  const arrays = new Map<string, Uses>();
  for (const [path, owner, index] of usesIn(checker, file)) {
    const uses = arrays.get(path) ?? { owner, indices: [] };
    arrays.set(path, uses);
    // A field and a variable of the same name cannot be told apart in a trace.
    if (uses.owner !== owner) uses.indices.push(undefined);
    else if (!ts.isNumericLiteral(index)) uses.indices.push(constantIn(index));
  }
  const aliases: Aliases = {};
  for (const [path, { indices }] of arrays) {
    // Where an index is computed, as in `slots[i]`, an element may be reached that only happens to equal a constant.
    if (!indices.every((index) => index !== undefined)) continue;
    for (const { name, value } of indices)
      if (indices.every((other) => (other.value === value) === (other.name === name)))
        aliases[`${path}[${value}]`] = `${path}[${name}]`;
  }
  return aliases;
}
