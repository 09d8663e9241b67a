// The worker that runs the transformer.
import ts from "typescript";
import type { Site } from "../../../transformer/contract.js";
import { costNote, leftAsCallHint } from "../../../transformer/diagnostics/hints.js";
import type { InternalSourceFile } from "../../../transformer/hosts/internals.js";
import { expandFile } from "../../../transformer/hosts/text/expand-file.js";
import type { Compilation, CompileRequest, Problem } from "../messages.js";
import { counterpartsOf } from "./counterparts.js";
import { loadSandbox } from "./sandbox.js";

const FILE_NAME = "main.ts";
const sandboxLoaded = loadSandbox();

addEventListener("message", ({ data }: MessageEvent<CompileRequest>) => {
  const failed = (error: unknown): Compilation => ({
    problems: [{ start: 0, length: 0, severity: "error", message: `The compiler failed: ${String(error)}` }],
  });
  void compile(data)
    .catch(failed)
    .then((compilation) => postMessage(compilation));
});

async function compile({ source, mayCompute }: CompileRequest): Promise<Compilation> {
  const file = ts.createSourceFile(FILE_NAME, source, ts.ScriptTarget.Latest, true);
  const { parseDiagnostics } = file as InternalSourceFile;
  if (parseDiagnostics.length > 0) return { problems: parseDiagnostics.map(errorOf) };

  const sandbox = mayCompute ? await sandboxLoaded : undefined;
  const { errors, sites, printed } = expandFile(file, { strict: false, sandbox });
  if (errors.length > 0) return { problems: errors.map(errorOf) };

  const { diagrams = [] } = expandFile(file, { strict: false, isDryRun: true, draws: true });
  const expansion = printed?.code ?? source;
  const output = {
    expansion,
    diagrams,
    counterparts: printed ? counterpartsOf(source, printed) : [],
    sites: { all: sites.length, left: sites.filter(({ leftBecause }) => leftBecause).length },
    scripts: { compiled: scriptOf(expansion), uncompiled: scriptOf(source) },
  };
  return { problems: sites.flatMap(hintsOf), output };
}

function errorOf({ start = 0, length = 0, code, messageText }: ts.Diagnostic): Problem {
  return {
    start,
    length,
    severity: "error",
    message: `TS${code}: ${ts.flattenDiagnosticMessageText(messageText, "\n")}`,
  };
}

function hintsOf({ start, macro, leftBecause, notes = [] }: Site): Problem[] {
  const hints = leftBecause ? [leftAsCallHint(macro, leftBecause)] : notes.map(costNote);
  return hints.map(({ message }) => ({ start, length: 0, severity: "info", message }));
}

function scriptOf(text: string): string {
  const compilerOptions = {
    target: ts.ScriptTarget.ES2022,
    module: ts.ModuleKind.CommonJS,
    moduleDetection: ts.ModuleDetectionKind.Force,
  };
  return ts.transpileModule(text, { compilerOptions, fileName: FILE_NAME }).outputText;
}
