// Runs the driver outside an emit, for hosts that want TypeScript text back.
//
// These hosts use the compiler that this package depends on. A project on TypeScript 7, which has no such API,
// gets that copy nested inside the package, where its `tsc` cannot shadow the project's.
import ts from "typescript";
import type { ExpandRequest, Expansion, Project } from "../../contract.js";
import { expand } from "../../expand.js";
import { toCompilerDiagnostic } from "../report.js";
import type { Printed } from "./output-text.js";
import { print } from "./print.js";

/** All that the driver is told, but for what this host decides. */
export type TextOptions = Omit<ExpandRequest, "ts" | "context" | "file" | "output">;

export interface TextExpansion extends Omit<Expansion, "file" | "diagnostics"> {
  readonly errors: readonly ts.Diagnostic[];
  /** Absent when the text stands as it is, or there are errors. */
  readonly printed?: Printed;
}

/** `file` needs parent pointers: without them the printer respells literals. */
export function expandFile(file: ts.SourceFile, given: TextOptions | boolean, project?: Project): TextExpansion {
  const options = typeof given === "boolean" ? { strict: given, project } : given;
  let result!: TextExpansion;
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => () => {
    const { file: expanded, diagnostics, ...rest } = expand({ ...options, ts, context, file, output: "source" });
    const errors = diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    result = { ...rest, errors, printed: expanded === file || errors.length > 0 ? undefined : print(file, expanded) };
    return file;
  };
  ts.transform(file, [transformer], { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve }).dispose();
  return result;
}
