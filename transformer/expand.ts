// The driver, which every host calls.
import type TS from "typescript";
import { Kit } from "./code/kit.js";
import type { ExpandRequest, Expansion } from "./contract.js";
import { internalError } from "./diagnostics.js";
import { EXCUSED } from "./diagnostics/excused.js";
import { Expander } from "./expander.js";
import { finish } from "./finish/index.js";
import { exposeScopes } from "./macros/debug/scope.js";
import { markMakers } from "./macros/makers.js";
import { flattenStructs } from "./macros/struct/flatten.js";
import { fillHoles } from "./macros/thread/holes.js";
import { Runaway } from "./macros/user/index.js";
import type { Imports } from "./modules/imports.js";
import { Library } from "./modules/library.js";
import { Module } from "./modules/module.js";
import { Report } from "./report.js";
import { Env } from "./rewrite/env.js";
import { statementsOf } from "./rewrite/in-place.js";
import { withPlainExports } from "./syntax/compiler.js";
import { contains } from "./syntax/nodes.js";
import { reactFunctionsOf } from "./syntax/react.js";

/** Never throws. After an error in the expansion, the file is given back as it came. */
export function expand(given: ExpandRequest): Expansion {
  const request = { ...given, ts: withPlainExports(given.ts) };
  const { ts, file, project, strict } = request;
  let report = new Report(ts, file, request.isDryRun && request.draws);
  let expanded = file;
  const library = new Library(ts, project);
  try {
    const imports = file.isDeclarationFile ? undefined : library.importsOf(file);
    if (imports?.size) {
      const full = runPasses({ ...request, isMinimal: false }, library, imports, report);
      const spared = request.hasReactCompiler?.(file.fileName) ? reactFunctionsOf(ts, file) : [];
      const isPartial = report.spare(spared, EXCUSED.reactCompiler) || request.isMinimal;
      // The errors are those of the full expansion, even where its code is not wanted.
      if (!request.isDryRun) {
        expanded = isPartial
          ? runPasses({ ...request, onStep: undefined }, library, imports, new Report(ts, file), spared)
          : full;
      }
    }
  } catch (error) {
    // What was said of its sites no longer holds.
    report = new Report(ts, file);
    if (error instanceof Runaway) report.error(error.at, error.problem);
    else if (isStackOverflow(error)) report.site(file.statements[0], "Each macro", "the file's code nests too deeply");
    else report.error({ start: 0, length: 0 }, internalError(String(error)));
  }
  const { dependencies } = library;
  const drawn = report.isDrawing && { diagrams: report.diagrams };
  return { file: expanded, sites: report.sites, diagnostics: report.diagnostics(strict), ...drawn, dependencies };
}

const isStackOverflow = (error: unknown): boolean => error instanceof RangeError && /call stack/.test(error.message);

function runPasses(
  { ts, context, file, output, target, lacksInterop, isMinimal, focus, isDryRun, sandbox, onStep }: ExpandRequest,
  library: Library,
  imports: Imports,
  report: Report,
  spared: readonly TS.Node[] = [],
): TS.SourceFile {
  const written = new Module(ts, file, imports);
  const filled = fillHoles(written, context, (node, problem) => report.error(node, problem));
  const isOpaque = hidesNames(filled);
  const module = isOpaque ? filled : exposeScopes(filled, context);

  const kit = new Kit(module, context, { file, output, target, lacksInterop });
  const isMinimalAt = ({ pos }: TS.Node, env: Env): boolean =>
    isMinimal || (env.module === module && spared.some((node) => node.pos <= pos && pos < node.end));
  const expander = new Expander(kit, report, library, isMinimalAt, { sandbox, onStep });
  const env = new Env(expander, { module, context: {}, callers: [] });
  if (isOpaque) return leaveAll(env, "this file uses eval or with", false);
  if (library.obstacle) return leaveAll(env, library.obstacle, true);

  markMakers(module);
  if (focus) module.focusOn(focus);
  const statements = statementsOf(module.file.statements, env);
  expander.stepper?.steps.forEach((step) => onStep!(step));
  if (isDryRun || statements === file.statements) return file;
  const rewritten = context.factory.updateSourceFile(module.file, statements);
  return finish(kit, module, isMinimal ? rewritten : flattenStructs(kit, module, rewritten), output);
}

/** A direct `eval` or a `with` can use any name in ways that no analysis sees. */
function hidesNames({ ts, file, bindings }: Module): boolean {
  return contains(ts, file, (node) => ts.isWithStatement(node) || (bindings.isGlobal(node) && node.text === "eval"));
}

function leaveAll(env: Env, reason: string, isExcused: boolean): TS.SourceFile {
  const { module, rewriter } = env;
  for (const [mention, meaning] of module.mentions) {
    const call = module.bindings.parentOf(mention)!;
    const macro = rewriter.reportedName(call, env);
    if (macro) rewriter.report.site(call, macro, reason, isExcused || ("isExcused" in meaning && meaning.isExcused));
  }
  return module.file;
}
