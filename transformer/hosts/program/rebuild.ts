// Keeps output fresh under --watch, --incremental and --build.
//
// TypeScript emits a file again when it is edited, or at most when the declarations that it imports change; a macro's
// body is in neither. So each build ends by emitting the files whose dependencies have changed since their expansion.
// An edit outside the program starts no build. What relies on one is left owed to the next, and is watched by us.
import path from "node:path";
import type TS from "typescript";
import type { Project } from "../../contract.js";
import { Library } from "../../modules/library.js";
import { formatErrors } from "../report.js";
import { strictReachOf } from "./emit.js";
import type { BuiltProgram } from "./internals.js";
import { fingerprintOf, readLedger, withLedger, type LedgerEntry, type Ledger } from "./ledger.js";
import { isOwnSource } from "./project.js";

/** What a watcher keeps of a project from one program to the next. */
interface History {
  readonly ledger: Ledger;
  readonly watchers: Map<string, TS.FileWatcher>;
  latest: Rebuild;
}

/** By tsconfig.json. A plugin is given nothing else that outlives a program. */
const histories = new Map<unknown, History>();

export class Rebuild {
  project: Project;
  readonly #ts: typeof TS;
  readonly #program: BuiltProgram;
  readonly #options: TS.CompilerOptions;
  readonly #newProject: () => Project;
  readonly #history: History;
  /** Whether the ledger covers the output that is on disk. */
  #isKnown: boolean;
  readonly #emitted = new Set<TS.SourceFile>();
  readonly #fingerprints = new Map<string, string>();
  readonly #barrels = new Map<string, boolean>();
  readonly #heldErrors: TS.Diagnostic[] = [];

  constructor(ts: typeof TS, program: BuiltProgram, newProject: () => Project) {
    this.#ts = ts;
    this.#program = program;
    this.#options = program.getCompilerOptions();
    this.#newProject = newProject;
    this.project = newProject();

    const infoFile = ts.getTsBuildInfoEmitOutputFilePath(this.#options);
    const known = histories.get(this.#options.configFilePath);
    const ledger = known?.ledger ?? (infoFile === undefined ? undefined : readLedger(ts, infoFile));
    this.#isKnown = ledger !== undefined;
    this.#history = Object.assign(known ?? { ledger: ledger ?? new Map(), watchers: new Map() }, { latest: this });

    const { emitBuildInfo, getBuildInfo } = program;
    program.emitBuildInfo = (writeFile, token) => {
      const late = this.#catchUp(writeFile);
      const result = emitBuildInfo(writeFile, token);
      const emittedFiles = result.emittedFiles && [...late.emittedFiles!, ...result.emittedFiles];
      return { ...result, diagnostics: [...late.diagnostics, ...result.diagnostics], emittedFiles };
    };
    program.getBuildInfo = () =>
      this.#isKnown ? withLedger(getBuildInfo(), infoFile ?? "", this.#history.ledger, this.#owed()) : getBuildInfo();
  }

  /**
   * Notes an expansion, and gives the errors to report with it. TypeScript repeats those until the file is edited,
   * so any that an edit elsewhere could mend are held until the end of the build, where they are not stored.
   */
  record(file: TS.SourceFile, dependencies: readonly string[], errors: TS.Diagnostic[]): TS.Diagnostic[] {
    const { ledger } = this.#history;
    this.#emitted.add(this.#program.getSourceFile(file.fileName)!);
    const key = this.#absolute(file.fileName);
    // A watched file that is half written may define no macro for a moment, and nothing else would tell of its return.
    const earlier = this.#options.watch ? [...(ledger.get(key)?.dependencies.keys() ?? [])] : [];
    const names = [...dependencies, ...earlier.filter((name) => !this.#ownSource(name))];
    ledger.delete(key);
    if (names.length === 0) return errors;
    const prints = names.map((name) => [this.#absolute(name), this.#fingerprint(name)] as const);
    ledger.set(key, { dependencies: new Map(prints), hasFailed: errors.length > 0 });
    this.#heldErrors.push(...errors);
    return [];
  }

  #catchUp(writeFile?: TS.WriteFileCallback): TS.EmitResult {
    const { noEmit, noEmitOnError, emitDeclarationOnly, watch } = this.#options;
    // What TypeScript holds back, it emits in a later build, and that build gets here again.
    const isHeldBack = noEmit || emitDeclarationOnly || (noEmitOnError && this.#emitted.size === 0);
    const results = isHeldBack ? [] : this.#emitStale(writeFile);
    if (this.#isKnown) histories.set(this.#options.configFilePath, this.#history);
    if (watch) this.#watch();
    const diagnostics = [...results.flatMap((result) => result.diagnostics), ...this.#heldErrors.splice(0)];
    return { emitSkipped: false, diagnostics, emittedFiles: results.flatMap((result) => result.emittedFiles ?? []) };
  }

  #emitStale(writeFile?: TS.WriteFileCallback): TS.EmitResult[] {
    const program = this.#program;
    const { ledger } = this.#history;
    const stale = new Set(this.#unrecorded());
    for (const [name, entry] of ledger) {
      const file = program.getSourceFile(name);
      if (!file) ledger.delete(name);
      else if (!this.#emitted.has(file) && this.#isStale(entry)) stale.add(file);
    }
    this.#isKnown = true;
    // Only JavaScript: TypeScript keeps account of the declarations, which have not changed.
    const onlyJavaScript = 0 as unknown as boolean;
    return [...stale].map((file) => program.emit(file, writeFile, undefined, onlyJavaScript));
  }

  #isStale({ dependencies, hasFailed }: LedgerEntry): boolean {
    return hasFailed || [...dependencies].some(([name, print]) => print !== this.#fingerprint(name));
  }

  /** Files that may rely on more than the ledger says: it was lost, or an edit has made a macro of a function. */
  #unrecorded(): TS.SourceFile[] {
    const program = this.#program;
    const library = (): Library => new Library(this.#ts, this.project);
    const others = (): TS.SourceFile[] =>
      program.getSourceFiles().filter((file) => !this.#emitted.has(file) && isOwnSource(program, file));
    if (!this.#isKnown) return others().filter((file) => library().importsOf(file).size > 0);
    if (![...this.#emitted].some((file) => library().offersMacros(file))) return [];
    return others().filter((file) => {
      const recorded = this.#history.ledger.get(this.#absolute(file.fileName))?.dependencies;
      const reader = library();
      reader.importsOf(file);
      return reader.dependencies.some((name) => !recorded?.has(this.#absolute(name)));
    });
  }

  #owed(): TS.SourceFile[] {
    return [...this.#history.ledger].flatMap(([name, entry]) => {
      const isOwed = entry.hasFailed || this.#unnoticed(entry).length > 0;
      return (isOwed && this.#program.getSourceFile(name)) || [];
    });
  }

  /** The dependencies that can change without TypeScript emitting anything. */
  #unnoticed({ dependencies }: LedgerEntry): string[] {
    const outside = [...dependencies.keys()].filter((name) => !this.#ownSource(name));
    if (dependencies.size > 1 || outside.length === 0) return outside;
    if (!this.#barrels.has(outside[0])) this.#barrels.set(outside[0], this.#isNoticedBarrel(outside[0]));
    return this.#barrels.get(outside[0]) ? [] : outside;
  }

  /** A referenced project's file that only re-exports is the same as its declarations, which TypeScript does follow. */
  #isNoticedBarrel(name: string): boolean {
    const ts = this.#ts;
    if (strictReachOf(this.#options, true) === "none") return false;
    const references = this.#program.getResolvedProjectReferences() ?? [];
    if (!references.some((reference) => reference?.commandLine.fileNames.includes(name))) return false;
    const { statements } = ts.createSourceFile(name, ts.sys.readFile(name) ?? "", ts.ScriptTarget.Latest);
    return statements.every((statement) => ts.isImportDeclaration(statement) || ts.isExportDeclaration(statement));
  }

  #watch(): void {
    const history = this.#history;
    const { ledger, watchers } = history;
    const names = new Set([...ledger.values()].flatMap((entry) => this.#unnoticed(entry)));
    for (const [name, watcher] of watchers) {
      if (!names.delete(name) && watchers.delete(name)) watcher.close();
    }
    for (const name of names) {
      const watcher = this.#ts.sys.watchFile?.(name, () => history.latest.#followOutsideEdit(), 250);
      if (watcher) watchers.set(name, watcher);
    }
  }

  #followOutsideEdit(): void {
    this.project = this.#newProject();
    this.#emitted.clear();
    this.#fingerprints.clear();
    const errors = [...this.#emitStale().flatMap((result) => result.diagnostics), ...this.#heldErrors.splice(0)];
    if (errors.length > 0) this.#ts.sys.write(`${formatErrors(this.#ts, errors)}\n`);
    this.#watch();
  }

  #fingerprint(name: string): string {
    if (!this.#fingerprints.has(name)) {
      this.#fingerprints.set(name, fingerprintOf(this.#ownSource(name)?.text ?? this.#ts.sys.readFile(name)));
    }
    return this.#fingerprints.get(name)!;
  }

  #ownSource(name: string): TS.SourceFile | undefined {
    const file = this.#program.getSourceFile(name);
    return file && isOwnSource(this.#program, file) ? file : undefined;
  }

  #absolute(name: string): string {
    return path.resolve(this.#program.getCurrentDirectory(), name).split(path.sep).join("/");
  }
}
