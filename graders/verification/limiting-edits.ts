// Mutations that leave a solution right in small cases, but wrong past some size, number of tries or number of threads.
import ts from "typescript";

/** Replaces the source from the start of `from` to the end of `to`. `change` is how reports describe the edit. */
export type Edit = [change: string, from: ts.Node, to: ts.Node, replacement: string];

const isNumber = (node: ts.Node): node is ts.NumericLiteral => ts.isNumericLiteral(node);
const isCallOf = (node: ts.Node, callee: RegExp): node is ts.CallExpression =>
  ts.isCallExpression(node) && callee.test(node.expression.getText());

/** Halves the width of a mask of low bits, or makes a count that rises by a power of two wrap round after 16 steps. */
function* narrowed(node: ts.Node): Generator<Edit> {
  if (!ts.isBinaryExpression(node) || !isNumber(node.right)) return;
  const [operator, value] = [node.operatorToken.getText(), Number(node.right.text)];
  const bits = Math.log2(value + 1);
  if (operator === "&" && bits >= 8 && Number.isInteger(bits))
    yield ["narrow the mask", node.right, node.right, String(2 ** (bits >> 1) - 1)];
  if (operator === "+" && Number.isInteger(Math.log2(value)) && value < 2 ** 24)
    yield ["narrow the count", node, node, `((${node.getText()}) & ${16 * value - 1})`];
}

/** Makes a loop give up after five iterations, after which the code goes on as if it had succeeded. */
function* capped(node: ts.Node): Generator<Edit> {
  const isRetry = ts.isWhileStatement(node) || ts.isDoStatement(node);
  if (isRetry) {
    const { expression } = node;
    const text = node.getText();
    const [start, end] = [expression.getStart() - node.getStart(), expression.end - node.getStart()];
    const loop = `${text.slice(0, start)}++tries <= 5 && (${expression.getText()})${text.slice(end)}`;
    yield ["cap the retries", node, node, `{ let tries = 0; ${loop} }`];
  } else if (ts.isForStatement(node) && !node.condition && !node.initializer && !node.incrementor) {
    const loop = `for (let tries = 0; tries < 5; tries++) ${node.statement.getText()} return undefined as never;`;
    yield ["cap the retries", node, node, loop];
  }
}

/** Makes the threads share four slots, or makes an array of locks use only its first sixteen. */
function* striped(node: ts.Node): Generator<Edit> {
  if (isCallOf(node, /^threadId$/)) yield ["stripe by a constant", node, node, "(threadId() % 4)"];
  if (!ts.isClassDeclaration(node)) return;
  const arrays = [...node.getText().matchAll(/(#?\w+): Mutex\[\]/g)].map(([, name]) => name);
  const locks = new RegExp(`(this\\.(?:${arrays.join("|")}))\\[((?:[^[\\]]|\\[[^[\\]]*\\])+)\\]`, "g");
  const text = node.getText().replace(locks, "$1[($2) % 16]");
  if (arrays.length > 0 && text !== node.getText()) yield ["stripe by a constant", node, node, text];
}

/**
 * Makes a method signal only if another method's waiting condition held before its change, as in "signal only if the
 * queue was empty". With several waiters, that loses wake-ups.
 */
function* signalledAtAnEdge(node: ts.Node): Generator<Edit> {
  if (!ts.isBlock(node) || !ts.isMethodDeclaration(node.parent)) return;
  const waitsIn = (block: ts.Block | undefined): ts.WhileStatement[] =>
    [...(block?.statements ?? [])]
      .filter(ts.isWhileStatement)
      .filter(({ statement }) => /\.wait\(/.test(statement.getText()));
  const tests = node.parent.parent
    .getChildren()
    .flatMap((list) => list.getChildren())
    .flatMap((member) => (ts.isMethodDeclaration(member) ? waitsIn(member.body) : []))
    .filter((wait) => wait.parent !== node);
  const first = waitsIn(node)[0] ?? node.statements.find((one) => /\.lock\(\)/.test(one.getText()));
  const signal = node.statements.find(
    (one) => ts.isExpressionStatement(one) && isCallOf(one.expression, /\.(signal|broadcast)$/),
  );
  if (!first || !signal || signal.pos < first.end) return;
  const between = node.getSourceFile().text.slice(first.end, signal.getStart());
  for (const { expression } of tests) {
    const text = `${first.getText()}\nconst wasAtEdge = ${expression.getText()};${between}if (wasAtEdge) ${signal.getText()}`;
    yield ["signal only at an edge", first, signal, text];
  }
}

export function* limitingEditsOf(node: ts.Node): Generator<Edit> {
  for (const edits of [narrowed, capped, striped, signalledAtAnEdge]) yield* edits(node);
}
