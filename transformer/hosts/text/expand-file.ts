// Runs the driver outside an emit, for hosts that want TypeScript text back.
//
// In the published package, these hosts' `typescript` is a copy without the checker and the emit (scripts/parser.js),
// so they serve a project on any TypeScript, or none.
import ts from "typescript";
import type { ExpandRequest, Expansion, Project } from "../../contract.js";
import { leftAsCall } from "../../diagnostics.js";
import { expand } from "../../expand.js";
import { toCompilerDiagnostic } from "../report.js";
import type { Printed } from "./output-text.js";
import { print } from "./print.js";
import { misprinted, misprintIn } from "./read-back.js";

/** All that the driver is told, but for what this host decides. */
export interface TextOptions extends Omit<ExpandRequest, "ts" | "context" | "file" | "output"> {
  /** Those by which the text will be compiled, if they are known. They name the target and the JSX factory. */
  readonly compilerOptions?: ts.CompilerOptions;
}

export interface TextExpansion extends Omit<Expansion, "file" | "diagnostics"> {
  readonly errors: readonly ts.Diagnostic[];
  /** To be shown though the build goes on. */
  readonly warning?: string;
  /** Absent when the text stands as it is, or there are errors. */
  readonly printed?: Printed;
}

/** `file` needs parent pointers: without them the printer respells literals. */
export function expandFile(file: ts.SourceFile, given: TextOptions | boolean, project?: Project): TextExpansion {
  const options = typeof given === "boolean" ? { strict: given, project } : given;
  const { misprint, ...expansion } = attempt(file, options);
  if (misprint === undefined) return expansion;

  const leftBecause = misprinted(misprint);
  const sites = expansion.sites.map(({ start, length, macro }) => ({ start, length, macro, leftBecause }));
  const errors = (options.strict ? sites : []).map((site) =>
    toCompilerDiagnostic(ts, file, { ...site, ...leftAsCall(site.macro, leftBecause) }),
  );
  // Holes and the debug macros do not run as plain calls, so they are still worth a try.
  const printed =
    errors.length > 0 || options.isMinimal ? undefined : attempt(file, { ...options, isMinimal: true }).printed;
  const warning = `${file.fileName}: each macro stays a run-time call: ${leftBecause}.`;
  return { ...expansion, sites, errors, warning, printed };
}

/** Text that does not parse as the tree that it was printed from is never given out. */
function attempt(
  file: ts.SourceFile,
  { compilerOptions, ...options }: TextOptions,
): TextExpansion & { misprint?: string } {
  const request = { ...options, ts, file, target: compilerOptions?.target };
  let result!: ReturnType<typeof attempt>;
  const transformer: ts.TransformerFactory<ts.SourceFile> = (context) => () => {
    const { file: expanded, diagnostics, ...rest } = expand({ ...request, context, output: "source" });
    const errors = diagnostics.map((diagnostic) => toCompilerDiagnostic(ts, file, diagnostic));
    const printed = expanded === file || errors.length > 0 ? undefined : print(file, expanded);
    const misprint = printed && misprintIn(printed.code, expanded, file);
    result = { ...rest, errors, ...(misprint === undefined ? { printed } : { misprint }) };
    return file;
  };
  const fixed = { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.Preserve };
  ts.transform(file, [transformer], { ...compilerOptions, ...fixed }).dispose();
  return result;
}
