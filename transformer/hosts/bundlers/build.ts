// One build of a bundler, or a dev server between two edits. It loads the compiler only for a module that needs it.
import type TS from "typescript";
import { alreadyCompiled } from "../../diagnostics/set-up.js";
import { remembered } from "../memo.js";
import { mocksUnder } from "../mocks.js";
import type { Options } from "../options.js";
import type { Printed } from "../text/output-text.js";
import type { ModuleExpander } from "./expand-module.js";
import { dependsOnSource, isCommonJs, isExpanded } from "./glance.js";
import { warningAt, type Message } from "./message.js";
import type { Emitter, EmitterSetUp } from "./re-emit.js";
import { Sources, withoutMark, type Resolve } from "./sources.js";

export interface ModuleRequest extends Required<Options> {
  readonly code: string;
  /** How `code` came from the user's file, for a bundler that leaves it to us to join the two maps. */
  readonly map?: Printed["map"] | string;
  readonly file: string;
  /** `ts`, `tsx`, `js`, `vue` and so on, where the file's name does not tell. */
  readonly language?: string;
  /** `strict` only warns here. Such modules were once not expanded at all, and a build that passed must still pass. */
  readonly isLenient?: boolean;
  /** The same, if these settings of a later loader make CommonJS. */
  readonly lenientForCommonJs?: EmitterSetUp;
  /** As the bundler's own configuration names them. */
  readonly jsx?: { readonly factory?: string; readonly fragment?: string };
  /** Absent where the bundler would not build the module again after an edit of another. */
  readonly resolve?: Resolve;
}

export interface Outcome {
  /** Absent where the module stands as it is. */
  readonly printed?: Printed;
  /** The module must be built again when one of these files changes, also after an error. */
  readonly dependencies: readonly string[];
  readonly error?: Message;
  readonly warning?: Message;
}

/** Parsed files by name, for each compiler. They are checked against their text, so they can outlive an edit. */
export type Trees = Map<typeof TS, Map<string, TS.SourceFile>>;

export class Build {
  readonly sources = new Sources();
  readonly #trees: Trees;
  readonly #isMocked: (file: string) => boolean;
  #expander: Promise<ModuleExpander> | undefined;
  readonly #emitters = new Map<string, Promise<Emitter>>();

  /** `testRoot` is the folder whose tests will run the modules, if any will. */
  constructor(trees: Trees, testRoot?: string) {
    this.#trees = trees;
    this.#isMocked = testRoot === undefined ? () => false : mocksUnder(testRoot);
  }

  async #concerns({ code, file, resolve }: ModuleRequest): Promise<boolean> {
    return (await this.sources.mayUseMacros(code, file, resolve ?? findNothing)) && !isExpanded(code);
  }

  /** Nothing for a module that has no macros. */
  async expand(request: ModuleRequest): Promise<Outcome | undefined> {
    if (!(await this.#concerns(request))) return undefined;
    this.#expander ??= import("./expand-module.js").then(
      (loaded) => new loaded.ModuleExpander(this.sources, this.#trees),
    );
    const expander = await this.#expander;
    const unmarked = { ...request, code: withoutMark(request.code) };
    const outcome = await expander.expand(unmarked);
    return outcome.dependencies.some(this.#isMocked) ? expander.expand({ ...unmarked, resolve: undefined }) : outcome;
  }

  /** For a module that TypeScript has emitted from its saved file, as `request.code`. */
  async expandEmitted(request: ModuleRequest, setUp: EmitterSetUp): Promise<Outcome | undefined> {
    const saved = this.sources.read(request.file) ?? request.code;
    if (!(await this.#concerns({ ...request, code: saved })) || isExpanded(request.code)) return undefined;
    const load = async (): Promise<Emitter> => (await import("./re-emit.js")).emitterFor(setUp, this.#trees);
    const emitter = await remembered(this.#emitters, JSON.stringify(setUp), load);
    const outcome = emitter({ ...request, isLenient: isCommonJs(request.code) });
    if (outcome) return outcome;

    const fallback = (await this.expand(request)) ?? { dependencies: [] };
    if (!dependsOnSource(saved, request.code)) return fallback;
    return { ...fallback, warning: warningAt(alreadyCompiled(), request.file) };
  }
}

const findNothing: Resolve = async () => undefined;
