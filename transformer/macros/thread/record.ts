// An object literal whose fields can be read at build time: a test of an element, or the options of `violations`.
import type TS from "typescript";
import type { Block } from "../../code/block.js";
import type { Kit } from "../../code/kit.js";
import type { Value } from "../../code/value.js";
import { Virtual } from "../../code/virtual.js";
import type { Env } from "../../rewrite/env.js";
import { unwrap, type Compiler } from "../../syntax/nodes.js";

type Field = [key: string, value: TS.Expression];

/** Nothing, unless `node` is an object literal with only plain fields of different names. */
export function fieldsOf(ts: Compiler, node: TS.Expression): Field[] | undefined {
  const literal = unwrap(ts, node);
  if (!ts.isObjectLiteralExpression(literal)) return undefined;
  const fields = literal.properties.flatMap((property): Field[] => {
    if (ts.isShorthandPropertyAssignment(property)) return [[property.name.text, property.name]];
    if (!ts.isPropertyAssignment(property)) return [];
    const { name, initializer } = property;
    return ts.isIdentifier(name) || ts.isStringLiteral(name) || ts.isNumericLiteral(name)
      ? [[name.text, initializer]]
      : [];
  });
  const keys = new Set(fields.map(([key]) => key));
  return keys.size === literal.properties.length && !keys.has("__proto__") ? fields : undefined;
}

export class RecordValue extends Virtual {
  readonly fields: ReadonlyMap<string, Value>;

  constructor(kit: Kit, fields: ReadonlyMap<string, Value>) {
    super(kit, { hint: "fields" });
    this.fields = fields;
  }

  protected build(): TS.Expression {
    const { factory } = this.kit;
    const properties = [...this.fields].map(([key, value]) =>
      factory.createPropertyAssignment(
        /^[a-z_]\w*$/i.test(key) ? key : factory.createStringLiteral(key),
        value.expression(),
      ),
    );
    return factory.createObjectLiteralExpression(properties);
  }
}

/** Evaluates `node` to a stable value, which is a `RecordValue` if it can be. */
export function evaluateRecord(node: TS.Expression, env: Env, block: Block, hint: string): Value {
  const fields = fieldsOf(env.kit.ts, node);
  if (!fields) {
    const value = env.evaluate(node, block.at(node), "value");
    return value.keepForGood(block, value.hint ?? hint);
  }
  const evaluated = fields.map(([key, part]): [string, Value] => {
    const value = env.evaluate(part, block.at(part), "value");
    return [key, value.keepForGood(block, value.hint ?? "field")];
  });
  return new RecordValue(env.kit, new Map(evaluated)).keepForGood(block, hint);
}
