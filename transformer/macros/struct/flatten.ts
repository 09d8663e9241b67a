// V8 does not optimise the constructor of a derived class inside `try`, `for…of` or an async function, where it then
// takes four times as long. So a struct's subclass becomes a base class that assigns the fields itself.
//
//     class Posn extends sm.compiledStruct("Posn", ["x", "y"], …) {}
//
//     class Posn {
//       static { sm.inherit(this, sm.compiledStruct("Posn", ["x", "y"], …), 0); }
//       constructor(x, y) { this.x = x; this.y = y; }
//     }
//
// A class that could tell the difference is left as it is.
import type TS from "typescript";
import type { Kit } from "../../code/kit.js";
import { commentsAround } from "../../code/comments.js";
import type { Module } from "../../modules/module.js";
import type { Bindings } from "../../syntax/bindings.js";
import { contains, hasModifier, isNew, isPlainList, literalOf, unwrap, type Compiler } from "../../syntax/nodes.js";
import { ClassWriter, variableName } from "./class.js";

export function flattenStructs(kit: Kit, { bindings }: Module, file: TS.SourceFile): TS.SourceFile {
  const { ts, context } = kit;
  const visit = (node: TS.Node): TS.Node => {
    if (!isNew(ts, node) || (ts.isClassExpression(node) && ts.getOriginalNode(node).pos < 0)) return node;
    const visited = ts.visitEachChild(node, visit, context);
    return ts.isClassDeclaration(visited) ? (flatten(kit, bindings, visited) ?? visited) : visited;
  };
  const mayHoldClass = ({ pos, end }: TS.Node): boolean => pos < 0 || file.text.slice(pos, end).includes("class");
  return ts.visitEachChild(file, (node) => (mayHoldClass(node) ? visit(node) : node), context);
}

function flatten(kit: Kit, bindings: Bindings, node: TS.ClassDeclaration): TS.ClassDeclaration | undefined {
  const { ts, factory } = kit;
  const clause = node.heritageClauses?.find(({ token }) => token === ts.SyntaxKind.ExtendsKeyword);
  const base = clause?.types[0];
  const fields = base && fieldsOf(kit, base);
  if (!fields || !node.name || contains(ts, node, ts.isDecorator)) return undefined;
  if (node.members.some((member) => needsExtends(ts, member))) return undefined;

  const written = node.members.find((member) => ts.isConstructorDeclaration(member) && member.body);
  const constructor = written
    ? withoutSuper(kit, bindings, written as TS.ConstructorDeclaration, fields)
    : new ClassWriter(kit, base, { own: fields }).writeConstructor();
  if (!constructor) return undefined;

  const linking = kit.block({}).at(base);
  linking.add`sm.inherit(this, ${base.typeArguments ? base : base.expression}, ${written ? [] : 0});`;
  const members = [
    factory.createClassStaticBlockDeclaration(
      ts.setEmitFlags(factory.createBlock(linking.render()), ts.EmitFlags.SingleLine),
    ),
    ...(written ? [] : [constructor]),
    ...node.members.map((member) => (member === written ? constructor : member)),
  ];
  const clauses = node.heritageClauses!.filter((each) => each !== clause);
  return factory.updateClassDeclaration(node, node.modifiers, node.name, node.typeParameters, clauses, members);
}

/** The fields, if this is a written struct whose arguments are all literals, and so can be evaluated at any time. */
function fieldsOf(kit: Kit, base: TS.Expression): string[] | undefined {
  const { ts } = kit;
  const call = unwrap(ts, base);
  if (!ts.isCallExpression(call) || !ts.isPropertyAccessExpression(call.expression)) return undefined;
  const { expression: helpers, name } = call.expression;
  const isOurs = name.text === "compiledStruct" && kit.variables.has(helpers) && isNew(ts, name);
  if (!isOurs || !call.arguments.slice(0, 3).every((argument) => isLiteral(ts, argument))) return undefined;
  const { elements } = unwrap(ts, call.arguments[1]) as TS.ArrayLiteralExpression;
  return elements.map((element) => literalOf(ts, element)!.value as string);
}

function isLiteral(ts: Compiler, expression: TS.Expression): boolean {
  const node = unwrap(ts, expression);
  if (ts.isArrayLiteralExpression(node)) return node.elements.every((element) => isLiteral(ts, element));
  if (ts.isObjectLiteralExpression(node)) {
    return node.properties.every(
      (property) => ts.isPropertyAssignment(property) && isLiteral(ts, property.initializer),
    );
  }
  return literalOf(ts, node) !== undefined || (ts.isIdentifier(node) && node.text === "undefined" && isNew(ts, node));
}

/**
 * A base class sets up its instance fields and private methods before the constructor, and so before the struct's
 * fields. For older targets, TypeScript finds `super` in a static initialiser through the `extends` clause.
 */
function needsExtends(ts: Compiler, member: TS.ClassElement): boolean {
  const { SyntaxKind } = ts;
  if (hasModifier(ts, member, SyntaxKind.DeclareKeyword) || hasModifier(ts, member, SyntaxKind.AbstractKeyword))
    return false;
  const isStatic = ts.isClassStaticBlockDeclaration(member) || hasModifier(ts, member, SyntaxKind.StaticKeyword);
  const isPrivate = member.name !== undefined && ts.isPrivateIdentifier(member.name);
  if (!isStatic) return ts.isPropertyDeclaration(member) || isPrivate;
  return (
    (isPrivate || !ts.isFunctionLike(member)) && contains(ts, member, (node) => node.kind === SyntaxKind.SuperKeyword)
  );
}

/** The user's constructor with assignments for `super(…)`, if that surely runs once, before any use of `this`. */
function withoutSuper(
  kit: Kit,
  bindings: Bindings,
  node: TS.ConstructorDeclaration,
  fields: readonly string[],
): TS.ConstructorDeclaration | undefined {
  const { ts, factory } = kit;
  const { SuperKeyword, ThisKeyword } = ts.SyntaxKind;
  const isSuperCall = (each: TS.Node): each is TS.CallExpression =>
    ts.isCallExpression(each) && each.expression.kind === SuperKeyword;
  const usesThis = (part: TS.Node): boolean =>
    contains(ts, part, ({ kind }) => kind === ThisKeyword || kind === SuperKeyword);
  const body = node.body!;
  const position = body.statements.findIndex((each) => ts.isExpressionStatement(each) && isSuperCall(each.expression));
  if (position < 0) return undefined;
  const statement = body.statements[position] as TS.ExpressionStatement;
  const args = (statement.expression as TS.CallExpression).arguments;
  const [before, after] = [body.statements.slice(0, position), body.statements.slice(position + 1)];
  const isPlain =
    isPlainList(ts, args) &&
    args.length <= fields.length &&
    !node.parameters.some((parameter) => parameter.modifiers) &&
    ![...node.parameters, ...before, ...args].some(usesThis) &&
    !after.some((each) => contains(ts, each, isSuperCall)) &&
    !contains(ts, body, ts.isReturnStatement, (each) => !ts.isFunctionLike(each));
  if (!isPlain) return undefined;

  // All the arguments are evaluated before any assignment, which may run a setter.
  const block = kit.block({}).at(statement);
  block.comment(commentsAround(kit, statement));
  const isFixed = (arg: TS.Expression): boolean => {
    const binding = bindings.of(arg);
    return binding ? binding.declaration.kind === ts.SyntaxKind.Parameter && !binding.isAssigned : !!literalOf(ts, arg);
  };
  const values = args.map((arg, i) => (isFixed(arg) ? arg : block.constant(variableName(kit, fields[i]), arg)));
  fields.forEach(
    (field, i) => block.add`${kit.member(factory.createThis(), field)} = ${values[i] ?? kit.literal(undefined)};`,
  );
  const statements = ts.setTextRange(
    factory.createNodeArray([...before, ...block.render(), ...after]),
    body.statements,
  );
  return factory.updateConstructorDeclaration(
    node,
    node.modifiers,
    node.parameters,
    factory.createBlock(statements, true),
  );
}
