// The methods of a language service that the plugin adds to.
import type TS from "typescript";
import ts from "typescript";
import type { Diagnostic } from "../../contract.js";
import { PACKAGE_NAME } from "../package.js";
import { fixesFor } from "./fixes.js";
import { hintsOf } from "./hints.js";
import { describeSite } from "./hover.js";
import { nodeAt, overlap, siteNamedAt } from "./places.js";
import { Workspace, type View } from "./workspace.js";

/** A fault of ours goes to `log`, and the editor gets TypeScript's own answer. */
export function serviceMethods(
  server: typeof TS,
  service: TS.LanguageService,
  log: (error: unknown) => void,
): Partial<TS.LanguageService> {
  const workspace = new Workspace(service, server.versionMajorMinor);

  function guarded<Answer>(theirs: Answer, extend: () => Answer): Answer {
    try {
      return extend();
    } catch (error) {
      if (error instanceof (server as CancellingCompiler).OperationCanceledException) throw error;
      log(error);
      return theirs;
    }
  }

  function joined<Item>(theirs: readonly Item[], fileName: string, ours: (view: View) => Item[]): Item[] {
    return guarded([...theirs], () => {
      const view = workspace.viewOf(fileName);
      return [...theirs, ...(view ? ours(view) : [])];
    });
  }

  return {
    getCompilerOptionsDiagnostics() {
      const theirs = service.getCompilerOptionsDiagnostics();
      return guarded(theirs, () => [...theirs, ...workspace.setUpErrors]);
    },

    getSemanticDiagnostics: (fileName) =>
      joined(service.getSemanticDiagnostics(fileName), fileName, (view) =>
        view.findings.diagnostics.map((error) => shown(error, view, ts.DiagnosticCategory.Error)),
      ),

    getSuggestionDiagnostics: (fileName) =>
      joined(service.getSuggestionDiagnostics(fileName), fileName, (view) =>
        hintsOf(view.file, view.findings).map((hint) => shown(hint, view, ts.DiagnosticCategory.Suggestion)),
      ),

    getCodeFixesAtPosition: (fileName, start, end, codes, ...rest) =>
      joined(service.getCodeFixesAtPosition(fileName, start, end, codes, ...rest), fileName, (view) =>
        view.findings.diagnostics
          .filter(
            (error) => codes.includes(error.code) && overlap(error, { start: start - 1, length: end - start + 2 }),
          )
          .flatMap((error) => fixesFor(error, { ...view, needsArguments: () => needsArguments(view, error) }))
          .map(({ description, edits }) => ({
            fixName: PACKAGE_NAME,
            description,
            changes: [{ fileName, textChanges: edits }],
          })),
      ),

    getQuickInfoAtPosition(fileName, position, ...rest) {
      const theirs = service.getQuickInfoAtPosition(fileName, position, ...rest);
      return guarded(theirs, () => {
        const view = workspace.viewOf(fileName);
        const site = view && siteNamedAt(view.file, view.findings.sites, position);
        if (!theirs || !site) return theirs;
        const text = `\n\n${describeSite(site, view)}`;
        return { ...theirs, documentation: [...(theirs.documentation ?? []), { kind: "text", text }] };
      });
    },
  };
}

type CancellingCompiler = typeof TS & { readonly OperationCanceledException: new () => object };

function shown(
  { code, message, start, length }: Diagnostic,
  view: View,
  category: TS.DiagnosticCategory,
): TS.DiagnosticWithLocation {
  return { category, code, messageText: message, source: PACKAGE_NAME, file: view.original, start, length };
}

/** Whether the function at the error's place cannot be called with nothing. */
function needsArguments({ program, original }: View, error: Diagnostic): boolean {
  const checker = program.getTypeChecker();
  const isOptional = ({ valueDeclaration }: TS.Symbol): boolean =>
    checker.isOptionalParameter(valueDeclaration as TS.ParameterDeclaration);
  const signatures = checker.getTypeAtLocation(nodeAt(original, error)).getCallSignatures();
  return !signatures.some(({ parameters }) => parameters.every(isOptional));
}
