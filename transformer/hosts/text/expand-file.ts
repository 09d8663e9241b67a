// Runs the driver outside an emit, for hosts that want TypeScript text back.
//
// These hosts use the compiler that this package depends on. A project on TypeScript 7, which has no such API,
// gets that copy nested inside the package, where its `tsc` cannot shadow the project's.
import ts from "typescript";
import type { Project, Site } from "../../contract.js";
import { expand } from "../../expand.js";
import { toCompilerDiagnostic } from "../report.js";
import type { Printed } from "./output-text.js";
import { print } from "./print.js";

export interface TextExpansion {
  readonly sites: readonly Site[];
  readonly errors: readonly ts.Diagnostic[];
  /** Absent when the text stands as it is, or there are errors. */
  readonly printed?: Printed;
}

/** `file` needs parent pointers: without them the printer respells literals. */
export function expandFile(file: ts.SourceFile, strict: boolean, project?: Project): TextExpansion {
  let result: TextExpansion = { sites: [], errors: [] };
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => () => {
    const { file: expanded, sites, diagnostics } = expand({ ts, context, file, output: "source", strict, project });
    const errors = diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    result = { sites, errors, printed: expanded === file || errors.length > 0 ? undefined : print(file, expanded) };
    return file;
  };
  ts.transform(file, [transformer], { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve }).dispose();
  return result;
}
