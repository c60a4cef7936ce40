// Makes small changes to a solution, of the kinds that students make by accident. This file only parses code, and runs
// none.
import ts from "typescript";
import { type Edit, limitingEditsOf } from "./limiting-edits";

export interface Mutation {
  line: number;
  change: string;
  source: string;
}

const isAction = (node: ts.Node): boolean =>
  ts.isExpressionStatement(node) || ts.isIfStatement(node) || ts.isIterationStatement(node, false);
const OFF_BY_ONE: Record<string, string> = { "<": "<=", "<=": "<", ">": ">=", ">=": ">" };

function* editsOfBlock({ statements }: ts.Block): Generator<Edit> {
  for (const [index, statement] of statements.entries()) {
    if (isAction(statement)) yield ["drop the statement", statement, statement, ""];
    const next = statements[index + 1];
    if (next && (isAction(next) || ts.isVariableStatement(next))) {
      yield ["swap with the next statement", statement, next, `${next.getText()}\n${statement.getText()}`];
    }
  }
}

function* editsOfCall(call: ts.CallExpression): Generator<Edit> {
  const callee = call.expression.getText();
  const [array, index, value] = call.arguments.map((argument) => argument.getText());
  if (callee === "Atomics.load") yield ["make the load plain", call, call, `${array}[${index}]`];
  if (callee === "Atomics.store") yield ["make the store plain", call, call, `${array}[${index}] = ${value}`];
  if (callee === "Atomics.notify" && !value)
    yield ["notify one thread", call, call, `${callee}(${array}, ${index}, 1)`];
  if (callee.endsWith(".broadcast"))
    yield ["signal for broadcast", call, call, `${callee.replace(/broadcast$/, "signal")}()`];
}

function* editsOf(node: ts.Node): Generator<Edit> {
  // A constructor's statements are all needed or all harmless, and swapping them tells nothing about scenarios.
  if (ts.isBlock(node) && !ts.isConstructorDeclaration(node.parent)) yield* editsOfBlock(node);
  if (ts.isCallExpression(node)) yield* editsOfCall(node);
  if (ts.isWhileStatement(node)) yield ["if for while", node, node, node.getText().replace("while", "if")];
  if (ts.isBinaryExpression(node)) {
    const [operator, other] = [node.operatorToken.getText(), OFF_BY_ONE[node.operatorToken.getText()]];
    if (other) yield [`${other} for ${operator}`, node.operatorToken, node.operatorToken, other];
    if (/^[+-]$/.test(operator) && node.right.getText() === "1")
      yield [`drop the ${operator} 1`, node, node, node.left.getText()];
    if (/^[=!]==$/.test(operator))
      yield ["compare with one more", node.right, node.right, `(${node.right.getText()}) + 1`];
  }
  yield* limitingEditsOf(node);
  for (const child of node.getChildren()) yield* editsOf(child);
}

export function mutationsOf(source: string): Mutation[] {
  const file = ts.createSourceFile("solution.ts", source, ts.ScriptTarget.ES2022, true);
  return [...editsOf(file)].map(([change, from, to, replacement]) => ({
    line: file.getLineAndCharacterOfPosition(from.getStart()).line + 1,
    change,
    source: source.slice(0, from.getStart()) + replacement + source.slice(to.end),
  }));
}
