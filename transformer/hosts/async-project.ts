// A project for hosts that resolve and read asynchronously. The driver cannot wait, so it is run again as answers come.
import type TS from "typescript";
import type { Project } from "../contract.js";
import { Library } from "../modules/library.js";

/** A `Project` whose answers take a while. */
export interface AsyncFiles {
  load(specifier: string, from: string): Promise<TS.SourceFile | undefined>;
  canImportPackage?(from: string): Promise<boolean>;
}

/**
 * Gives the result of the first call of `run` that asked nothing new, so `run` must have no effects. That is the first
 * call, unless a constant leads on to a further file: what `file` imports is settled beforehand.
 */
export async function withProject<Result>(
  ts: typeof TS,
  file: TS.SourceFile,
  files: AsyncFiles,
  run: (project: Project) => Result,
): Promise<Result> {
  const answers = new Map<string, unknown>();
  /** Two ways to one file must lead to one tree. */
  const trees = new Map<string, TS.SourceFile>();

  async function load(specifier: string, from: string): Promise<TS.SourceFile | undefined> {
    const tree = await files.load(specifier, from);
    if (tree && !trees.has(tree.fileName)) trees.set(tree.fileName, tree);
    return tree && trees.get(tree.fileName);
  }

  async function settle<T>(attempt: (project: Project) => T): Promise<T> {
    for (;;) {
      const questions = new Map<string, () => Promise<unknown>>();
      const ask = <Answer>(key: string, question: () => Promise<Answer>): Answer | undefined => {
        if (!answers.has(key)) questions.set(key, question);
        return answers.get(key) as Answer | undefined;
      };
      const result = attempt({
        resolve: (specifier, from) => ask(`${from}\0${specifier}`, () => load(specifier, from)),
        canImportPackage: (from) => ask(from, async () => files.canImportPackage?.(from)) ?? true,
      });
      if (questions.size === 0) return result;
      await Promise.all([...questions].map(async ([key, question]) => answers.set(key, await question())));
    }
  }

  await settle((project) => {
    const library = new Library(ts, project);
    const imports = library.importsOf(file);
    for (const { meaning } of imports.values()) {
      if (meaning.kind === "macro") library.indirectImportsOf(meaning.file!);
    }
    return imports.size > 0 && library.obstacle;
  });
  return settle(run);
}
