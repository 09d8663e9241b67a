// Replacing identifiers, where some syntax uses one identifier as both a name and a key.
import type TS from "typescript";
import type { Kit } from "./kit.js";

/** As `visitEachChild`, but `{ x }` keeps its key if `x` is replaced. */
export function visitChildren<N extends TS.Node>(kit: Kit, node: N, visit: TS.Visitor): N | TS.PropertyAssignment {
  const { ts, factory, context } = kit;
  if (ts.isShorthandPropertyAssignment(node)) {
    const value = visit(node.name) as TS.Expression;
    const fallback = node.objectAssignmentInitializer && (visit(node.objectAssignmentInitializer) as TS.Expression);
    if (ts.isIdentifier(value) && value.text === node.name.text) {
      return factory.updateShorthandPropertyAssignment(node, value, fallback) as TS.Node as N;
    }
    // Only a shorthand or a computed key makes an ordinary property of this name.
    const isProto = node.name.text === "__proto__";
    const key = isProto
      ? factory.createComputedPropertyName(factory.createStringLiteral(node.name.text))
      : node.name.text;
    return ts.setTextRange(
      factory.createPropertyAssignment(key, fallback ? factory.createAssignment(value, fallback) : value),
      node,
    );
  }
  const visited = ts.visitEachChild(node, visit, context);
  if (visited === node || !ts.isObjectBindingPattern(visited)) return visited;
  const elements = visited.elements.map((element, position) => {
    const { name: before } = (node as TS.Node as TS.ObjectBindingPattern).elements[position];
    const { name, propertyName, dotDotDotToken, initializer } = element;
    const keepsKey =
      propertyName || dotDotDotToken || !ts.isIdentifier(before) || (name as TS.Identifier).text === before.text;
    return keepsKey
      ? element
      : factory.updateBindingElement(element, undefined, factory.createIdentifier(before.text), name, initializer);
  });
  return factory.updateObjectBindingPattern(visited, elements) as TS.Node as N;
}
