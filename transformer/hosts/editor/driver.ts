import ts from "typescript";
import type { ExpandRequest } from "../../contract.js";

/** Lends `use` what the driver needs of a compiler. The nodes that it makes can be printed only until it returns. */
export function withDriver<Result>(
  file: ts.SourceFile,
  use: (request: Pick<ExpandRequest, "ts" | "context" | "file" | "output">) => Result,
): Result {
  let result!: Result;
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => () => {
    result = use({ ts, context, file, output: "source" });
    return file;
  };
  ts.transform(file, [transformer], { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve }).dispose();
  return result;
}
