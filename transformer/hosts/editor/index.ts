// The language-service plugin.
//
// tsserver looks for it as Node 10 would, without `exports`. It does read `typesVersions`, so package.json names this
// file there with no extension, which leads tsserver to the code and the type checker to the declarations.
import type TS from "typescript";
import { FIXABLE_CODES } from "./fixes.js";
import { serviceMethods } from "./service.js";

interface InternalCompiler {
  readonly codefix?: { registerCodeFix(fix: { errorCodes: readonly number[]; getCodeActions(): undefined }): void };
}

/**
 * Shows errors, hints, expansions and quick fixes in an editor. In tsconfig.json:
 *
 * ```json
 * { "compilerOptions": { "plugins": [{ "transform": "stream-macros/transformer", "name": "stream-macros/editor" }] } }
 * ```
 */
export default function editor({ typescript }: { typescript: typeof TS }): TS.server.PluginModule {
  announceFixes(typescript);
  return {
    create({ languageService, project }) {
      const log = (error: unknown): void => {
        project.projectService.logger.info(`stream-macros/editor failed: ${(error as Error).stack}`);
      };
      return { ...languageService, ...serviceMethods(typescript, languageService, log) };
    },
  };
}

/** Editors ask for fixes only of the codes on the server's own list, which a project's service has no say in. */
function announceFixes(server: typeof TS): void {
  const known = server.getSupportedCodeFixes();
  const errorCodes = FIXABLE_CODES.filter((code) => !known.includes(String(code)));
  (server as InternalCompiler).codefix?.registerCodeFix({ errorCodes, getCodeActions: () => undefined });
}
