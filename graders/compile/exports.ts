// Finds the class that is to be graded: the default export, or the only exported class if there is no default.
import ts from "typescript";
import { listed } from "../report/wording";

export type Submitted = { declaration: ts.Declaration | undefined } | { node: ts.Node | undefined; message: string };

const REMEDY = 'Write "export default" before the class that is to be graded.';

/** Returns the class's declaration, or else a message that says why there is none and the node to show it at. */
export function findSubmitted(file: ts.SourceFile, checker: ts.TypeChecker): Submitted {
  const assignment = file.statements.find((node) => ts.isExportAssignment(node) && node.isExportEquals);
  if (assignment) return { node: assignment, message: `"export =" is not available. ${REMEDY}` };

  const module = checker.getSymbolAtLocation(file);
  const exported = module ? checker.getExportsOfModule(module) : [];
  const resolved = (symbol: ts.Symbol): ts.Symbol =>
    symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol;
  const typeOf = (symbol: ts.Symbol): ts.Type => checker.getTypeOfSymbol(resolved(symbol));
  const isClass = (symbol: ts.Symbol): boolean => typeOf(symbol).getConstructSignatures().length > 0;
  const placeOf = (symbol: ts.Symbol | undefined): ts.Node | undefined => {
    const declaration = symbol?.declarations?.find((one) => one.getSourceFile() === file);
    return declaration && (ts.getNameOfDeclaration(declaration) ?? declaration);
  };

  const byDefault = exported.find(({ name }) => name === "default");
  if (byDefault) {
    const type = typeOf(byDefault);
    const declaration = type.getSymbol()?.valueDeclaration;
    // `new` also works on an ordinary function, and a value of unknown type may be anything.
    const isFunction = type.getCallSignatures().length > 0 && !(declaration && ts.isArrowFunction(declaration));
    if (isClass(byDefault) || isFunction || type.flags & (ts.TypeFlags.Any | ts.TypeFlags.Unknown))
      return { declaration };
    return {
      node: placeOf(byDefault),
      message: "The default export is not a class. Export the class itself, and the grader will construct it.",
    };
  }

  const classes = [...new Map(exported.filter(isClass).map((symbol) => [resolved(symbol), symbol])).values()];
  const [first] = classes;
  if (!first) {
    const unexported = file.statements.findLast(ts.isClassDeclaration);
    return { node: unexported?.name, message: `The file must export a class. ${REMEDY}` };
  }
  if (classes.length === 1) return { declaration: typeOf(first).getSymbol()?.valueDeclaration };
  const names = listed(classes.map(({ name }) => name));
  return { node: placeOf(first), message: `The file exports more than one class: ${names}. ${REMEDY}` };
}
