// defineStruct, with its class written out field by field.
//
//     defineStruct("Posn", ["x", "y"])
//
//     sm.compiledStruct("Posn", ["x", "y"], undefined, ({ noField }) => class {
//       constructor(x, y) { this.x = x; this.y = y; }
//       with(changes) { … }
//     })
//
// The arguments are still evaluated and checked at run time, so the class is only ever used where it fits.
import type TS from "typescript";
import type { Kit } from "../../code/kit.js";
import { inOrder, operand } from "../../rewrite/operands.js";
import type { Macro } from "../call.js";
import { ClassWriter } from "./class.js";
import { DefinitionReader, type StructDefinition } from "./definition.js";

export const defineStruct: Macro = {
  expand(call) {
    const { kit, env, args, block } = call;
    let isMisused = false;
    const where = { module: env.module, library: env.rewriter.library, isExpanded: true };
    const reader = new DefinitionReader(where, (node, problem) => {
      isMisused = true;
      call.error(node, problem);
    });
    const definition = reader.read(call.node as TS.CallExpression);
    if (isMisused) return undefined;
    if (typeof definition === "string") return call.leave(definition);
    if (args.length > 3) return call.leave("it has more than three arguments");

    const operands = args.map((arg) => operand(arg, env));
    const [name, fields, options = kit.literal(undefined)] = inOrder(operands, block);
    const write = new ClassWriter(kit, call.node, definition).write();
    return kit.code`sm.compiledStruct(${[name, fields, options, write, ...assumptions(kit, definition)]})`;
  },
};

/** The last argument of `compiledStruct`, if any fields were found by following names. */
function assumptions(kit: Kit, { inherited, own, isSpelledOut }: StructDefinition): TS.Expression[] {
  const { factory } = kit;
  const properties = Object.entries({ inherited, own: isSpelledOut ? undefined : own }).flatMap(([key, fields]) =>
    fields ? factory.createPropertyAssignment(key, kit.expression`[${fields}]`) : [],
  );
  return properties.length > 0 ? [factory.createObjectLiteralExpression(properties)] : [];
}
