// How much code a case ships.
import fs from "node:fs";
import { createRequire } from "node:module";

// Loaded on first use, because the runner installs its dependencies after it has started.
const require = createRequire(import.meta.url);

/** The minified size of the declaration of `name` in `file`, with the file's other declarations that it reaches. */
export function bytesOf(file, name) {
  const ts = require("typescript");
  const { statements } = ts.createSourceFile(file, fs.readFileSync(file, "utf8"), ts.ScriptTarget.ESNext, true);
  const declared = new Map(
    statements.flatMap((statement) =>
      (statement.declarationList?.declarations ?? [statement]).map((each) => [each.name?.text, statement]),
    ),
  );
  if (!declared.has(name)) return undefined;

  const reached = new Set([declared.get(name)]);
  const visit = (node) => {
    const isReference = ts.isIdentifier(node) && node.parent.name !== node;
    if (isReference && declared.has(node.text)) reached.add(declared.get(node.text));
    ts.forEachChild(node, visit);
  };
  for (const statement of reached) visit(statement);

  const texts = statements.filter((each) => reached.has(each)).map((each) => each.getText().replace(/^export /, ""));
  const { code } = require("esbuild").transformSync(`${texts.join("\n")}\nexport default ${name};`, {
    minify: true,
    format: "esm",
  });
  return Buffer.byteLength(code.slice(0, code.lastIndexOf("export")));
}
