// Data from a realm, as the literals that make it anew. No text is parsed, so a string stays a string.
import type TS from "typescript";
import type { Data } from "../../runtime/realm/protocol.js";
import type { Kit } from "../code/kit.js";
import type { Constant, Primitive } from "../syntax/nodes.js";

export function dataOf(value: Primitive): Data {
  if (value === undefined) return ["undefined"];
  if (typeof value === "bigint") return ["bigint", String(value)];
  if (Object.is(value, -0)) return ["number", "-0"];
  return typeof value === "number" && !Number.isFinite(value) ? ["number", String(value)] : value;
}

export function primitiveOf(data: Data): Constant | undefined {
  if (typeof data !== "object" || data === null) return { value: data };
  if (data[0] === "undefined") return { value: undefined };
  if (data[0] === "number") return { value: Number(data[1]) };
  return data[0] === "bigint" ? { value: BigInt(data[1]) } : undefined;
}

/** `global` names a standard class. */
export function literalFor(
  kit: Kit,
  data: Data,
  global = (name: string): TS.Expression => kit.expression([name]),
): TS.Expression {
  const { factory } = kit;
  const primitive = primitiveOf(data);
  if (typeof primitive?.value === "bigint" && primitive.value < 0)
    return factory.createPrefixMinus(kit.literal(-primitive.value).expression());
  if (primitive) return kit.literal(primitive.value).expression();

  const of = (part: Data): TS.Expression => literalFor(kit, part, global);
  const array = (items: readonly Data[]): TS.Expression => factory.createArrayLiteralExpression(items.map(of));
  const tagged = data as Extract<Data, readonly unknown[]>;
  switch (tagged[0]) {
    case "frozen":
      return kit.expression`${global("Object")}.freeze(${of(tagged[1])})`;
    case "Date":
      return kit.expression`new ${global("Date")}(${of(tagged[1])})`;
    case "RegExp":
      return kit.expression`new ${global("RegExp")}(${tagged[1]}, ${tagged[2]})`;
    case "array":
      return array(tagged[1]);
    case "new":
      return kit.expression`new ${global(tagged[1])}(${array(tagged[2])})`;
    case "object":
    case "dictionary": {
      const properties = tagged[1].map(([key, value]) => factory.createPropertyAssignment(keyFor(kit, key), of(value)));
      const prototype =
        tagged[0] === "object" ? [] : [factory.createPropertyAssignment("__proto__", factory.createNull())];
      return factory.createObjectLiteralExpression([...prototype, ...properties]);
    }
    default:
      return factory.createOmittedExpression();
  }
}

function keyFor({ factory }: Kit, key: string): TS.PropertyName {
  // Only a computed key makes an ordinary property of this name.
  if (key === "__proto__") return factory.createComputedPropertyName(factory.createStringLiteral(key));
  return /^[a-z_$][\w$]*$/i.test(key) ? factory.createIdentifier(key) : factory.createStringLiteral(key);
}
