// A project for hosts that resolve asynchronously. The driver cannot wait, so it is run again as answers come.
import path from "node:path";
import type TS from "typescript";
import type { Project } from "../../contract.js";
import { Library } from "../../modules/library.js";
import { remembered } from "../memo.js";
import { canImportPackage } from "../packages.js";

export type Load = (specifier: string, from: string) => Promise<TS.SourceFile | undefined>;

/** Keeps its answers, so it serves only while the files stay as they are. */
export class AsyncProject {
  readonly #ts: typeof TS;
  readonly #answers = new Map<string, TS.SourceFile | undefined>();
  readonly #questions = new Map<string, Parameters<Load>>();
  readonly #canImport = new Map<string, boolean>();
  #project = this.#newProject();

  constructor(ts: typeof TS) {
    this.#ts = ts;
  }

  /**
   * Gives the result of the first call of `run` that asked nothing new, so `run` must have no effects. That is the
   * first call, unless a constant leads on to a further file: what `file` imports is settled beforehand.
   */
  async run<Result>(file: TS.SourceFile, load: Load, run: (project: Project) => Result): Promise<Result> {
    await this.#settle(load, (project) => {
      const library = new Library(this.#ts, project);
      for (const { meaning } of library.importsOf(file).values()) {
        if (meaning.kind === "macro") library.indirectImportsOf(meaning.file!);
      }
    });
    return this.#settle(load, run);
  }

  async #settle<Result>(load: Load, attempt: (project: Project) => Result): Promise<Result> {
    for (;;) {
      this.#questions.clear();
      const result = attempt(this.#project);
      if (this.#questions.size === 0) return result;
      // The driver caches by this object, and has just been told less than the truth.
      this.#project = this.#newProject();
      await Promise.all([...this.#questions].map(async ([key, asked]) => this.#answers.set(key, await load(...asked))));
    }
  }

  #newProject(): Project {
    return {
      resolve: (specifier, from) => {
        const key = `${path.dirname(from)}\0${specifier}`;
        if (!this.#answers.has(key)) this.#questions.set(key, [specifier, from]);
        return this.#answers.get(key);
      },
      canImportPackage: (from) => remembered(this.#canImport, path.dirname(from), () => canImportPackage(from)),
    };
  }
}
