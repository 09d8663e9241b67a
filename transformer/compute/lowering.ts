// Enums and parameter properties as JavaScript, for a realm to run. Not every host's compiler can emit.
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import { contains } from "../syntax/nodes.js";

/** An expression for the enum's object. Each member is also a constant, which later ones may use. */
export function enumObject(kit: Kit, node: TS.EnumDeclaration): TS.Expression {
  const { ts, factory } = kit;
  const [object, last] = ["__enum", "__last"].map((name) => factory.createIdentifier(name));
  const members = node.members.flatMap(({ name, initializer }) => {
    const key = (name as TS.Identifier | TS.StringLiteral).text;
    return [
      ...kit.statements`${object}[${key}] = ${last} = ${initializer ?? kit.expression`${last} + 1`};`,
      ...kit.statements`if (typeof ${last} !== "string") ${object}[${last}] = ${key};`,
      ...(ts.isIdentifier(name) ? kit.statements`const ${name} = ${last};` : []),
    ];
  });
  const body = kit.statements`const ${node.name} = ${object}; { ${members}; } return ${object};`;
  return kit.expression`((${object}, ${last}) => { ${body}; })({}, -1)`;
}

export function lower<Node extends TS.Node>(kit: Kit, root: Node): Node {
  const { ts, factory, context } = kit;
  const isProperty = (node: TS.Node): boolean => ts.isParameter(node) && node.modifiers !== undefined;
  function visit(given: TS.Node): TS.Node {
    const node = ts.visitEachChild(given, visit, context);
    if (ts.isEnumDeclaration(node)) return kit.statements`const ${node.name} = ${enumObject(kit, node)};`[0];
    if (!ts.isConstructorDeclaration(node) || !node.body) return node;
    const names = node.parameters.filter(isProperty).map(({ name }) => name);
    const statements = [...node.body.statements];
    const callsSuper = (child: TS.Node): boolean =>
      ts.isCallExpression(child) && child.expression.kind === ts.SyntaxKind.SuperKeyword;
    const start = statements.findIndex((statement) => contains(ts, statement, callsSuper)) + 1;
    statements.splice(start, 0, ...names.flatMap((name) => kit.statements`this.${name} = ${name};`));
    const parameters = node.parameters.map((parameter) => factory.replaceModifiers(parameter, undefined));
    return factory.updateConstructorDeclaration(node, undefined, parameters, factory.createBlock(statements));
  }
  return contains(ts, root, (node) => ts.isEnumDeclaration(node) || isProperty(node)) ? (visit(root) as Node) : root;
}

/** Whether a field could read a parameter property, which the compiler's options may set before or after it. */
export function hasUnsureFields({ ts }: Pick<Kit, "ts">, node: TS.Node): boolean {
  if (!ts.isClassLike(node)) return false;
  const isThis = (child: TS.Node): boolean => child.kind === ts.SyntaxKind.ThisKeyword;
  return (
    node.members.some(
      (each) => ts.isConstructorDeclaration(each) && each.parameters.some(({ modifiers }) => modifiers),
    ) &&
    node.members.some(
      (each) => ts.isPropertyDeclaration(each) && contains(ts, each, isThis, (n) => !ts.isFunctionLike(n)),
    )
  );
}
