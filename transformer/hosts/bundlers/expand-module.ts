// Expands the modules of a bundle, from text to text.
import path from "node:path";
import ts from "typescript";
import type { Project } from "../../contract.js";
import { unreadable } from "../../diagnostics.js";
import type { InternalSourceFile } from "../internals.js";
import { remembered } from "../memo.js";
import { ON_NODE } from "../on-node.js";
import { diskProject, parseFile } from "../program/disk.js";
import { expandFile, type TextExpansion } from "../text/expand-file.js";
import { AsyncProject } from "./async-project.js";
import type { ModuleRequest, Outcome, Trees } from "./build.js";
import { expandComponent } from "./component.js";
import { leftCallsOf, messageOf, warningOf } from "./messages.js";
import { chained } from "./source-maps.js";
import { COMPONENT, OPAQUE_PACKAGE, PAGE, type Resolve, type Sources } from "./sources.js";
import { compilerOptionsReader, mayEmitCommonJs } from "./tsconfig.js";
import { unreadCallIn } from "./unread.js";

export class ModuleExpander {
  readonly #sources: Sources;
  readonly #trees: Map<string, ts.SourceFile>;
  readonly #project = new AsyncProject(ts);
  readonly #packages: Project;
  readonly #configuredFor = compilerOptionsReader();

  constructor(sources: Sources, trees: Trees) {
    this.#sources = sources;
    this.#trees = remembered(trees, ts, () => new Map());
    this.#packages = diskProject(ts, { options: { module: ts.ModuleKind.Preserve }, trees: this.#trees });
  }

  async expand(request: ModuleRequest): Promise<Outcome> {
    const outcome = await this.#expandModule(request);
    const { map } = request;
    if (outcome.printed && map) {
      const earlier = typeof map === "string" ? JSON.parse(map) : map;
      return { ...outcome, printed: { ...outcome.printed, map: chained(outcome.printed.map, earlier) } };
    }
    const saved = outcome.error && this.#sources.read(request.file);
    if (!saved || saved === request.code) return outcome;
    // Another plugin has changed the module already. Positions should be those of the file as it is saved.
    return { ...outcome, error: (await this.#expandModule({ ...request, code: saved })).error ?? outcome.error };
  }

  async #expandModule(request: ModuleRequest): Promise<Outcome> {
    const { file, code, language } = request;
    if (language !== undefined || !(COMPONENT.test(file) || PAGE.test(file))) return this.#expandScript(request);
    const outcome = PAGE.test(file)
      ? { dependencies: [] }
      : await expandComponent(request, (script) => this.#expandScript(script));
    return { ...outcome, warning: outcome.warning ?? unreadCallIn(file, code) };
  }

  async #expandScript(request: ModuleRequest): Promise<Outcome> {
    const { coverage, resolve } = request;
    const isLenient = request.strict && this.#isLenient(request);
    const strict = request.strict && !isLenient;
    const file = parse(request);
    const [fault] = file.parseDiagnostics;
    if (fault) {
      // Printing a misread tree would lose code. The bundler's own parser has the last word on syntax.
      const problem = unreadable(ts.flattenDiagnosticMessageText(fault.messageText, " "));
      return { dependencies: [], warning: warningOf(ts, file, [{ ...problem, start: fault.start!, length: 0 }]) };
    }
    const compilerOptions = this.#compilerOptionsOf(request, file);
    const run = (project?: Project): TextExpansion =>
      expandFile(file, { ...ON_NODE, strict, isMinimal: coverage, project, compilerOptions });
    const {
      printed,
      sites,
      errors,
      warning,
      dependencies = [],
    } = resolve ? await this.#project.run(file, (specifier, from) => this.#load(specifier, from, resolve), run) : run();
    const leftCalls = isLenient ? leftCallsOf(ts, file, sites) : undefined;
    return {
      printed,
      dependencies,
      error: messageOf(ts, errors),
      warning: warning === undefined ? leftCalls : { text: warning, file: file.fileName, line: 1, column: 0 },
    };
  }

  #compilerOptionsOf({ file, jsx }: ModuleRequest, { languageVariant }: ts.SourceFile): ts.CompilerOptions {
    if (languageVariant !== ts.LanguageVariant.JSX) return {};
    const options = this.#configuredFor(file);
    const { factory = options.jsxFactory, fragment = options.jsxFragmentFactory } = jsx ?? {};
    const { reactNamespace } = options;
    return { jsx: options.jsx, reactNamespace, jsxFactory: factory, jsxFragmentFactory: fragment };
  }

  #isLenient({ isLenient, lenientForCommonJs, file }: ModuleRequest): boolean {
    if (isLenient || !lenientForCommonJs) return isLenient === true;
    const { configFile, overrides } = lenientForCommonJs;
    const { options } = ts.convertCompilerOptionsFromJson(overrides, path.dirname(file));
    return mayEmitCommonJs({ ...this.#configuredFor(file, configFile), ...options }, file);
  }

  async #load(specifier: string, from: string, resolve: Resolve): Promise<ts.SourceFile | undefined> {
    const location = await this.#sources.locate(specifier, from, resolve);
    if (location === OPAQUE_PACKAGE) return this.#packages.resolve(specifier, from);
    const name = location?.split(path.sep).join("/");
    return name === undefined ? undefined : parseFile(ts, name, this.#sources.read(location!), this.#trees);
  }
}

/** A bundler can be told that any script holds JSX or types, so the other readings are tried if the usual one fails. */
function parse({ code, file, language = path.extname(file) }: ModuleRequest): InternalSourceFile {
  const { JSX, TS, TSX } = ts.ScriptKind;
  const kinds = language.endsWith("tsx") ? [TSX, TS] : language.endsWith("ts") ? [TS, TSX] : [JSX, TS];
  const read = (kind: ts.ScriptKind): InternalSourceFile =>
    ts.createSourceFile(file, code, ts.ScriptTarget.Latest, true, kind) as InternalSourceFile;
  const usual = read(kinds[0]);
  const other = usual.parseDiagnostics.length > 0 ? read(kinds[1]) : undefined;
  return other?.parseDiagnostics.length === 0 ? other : usual;
}
