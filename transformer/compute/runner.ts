// Runs units in a host's sandbox. A realm keeps only compiled code from one job to the next, and is closed if a job
// has changed a built-in or had to be stopped. So each job finds it as good as new, at a fraction of the cost.
import { SPOILED, STANDARD_GLOBALS, type Job, type Outcome, type Question } from "../../runtime/realm/protocol.js";
import type { Realm, Sandbox } from "./host.js";
import type { Units } from "./units.js";

export const MOST_SECONDS = 5;
/** A watcher meets new code for as long as it runs. */
const MOST_CODES = 5000;

export type Goal = { readonly goal: "value" | "result" } | { readonly goal: "expansion"; readonly arity: number };

/** Loads the runtime's CommonJS files. Those of the package proper may seed their hashes and keep their registry. */
const LOADER = `const streamMacros = (() => {
  const files = new Map(), loaded = new Map();
  const lent = [Object.create(Math, { random: { value: () => 0.5 } }), Object.create(globalThis)];
  function load(path) {
    if (!loaded.has(path)) {
      loaded.set(path, {});
      files.get(path)(loaded.get(path), load, ...(path.startsWith("realm/") ? [Math, globalThis] : lent));
    }
    return loaded.get(path);
  }
  return { files, load };
})();`;
const isDeclarable = (name: string): boolean => !/^(undefined|NaN|Infinity)$/.test(name);
/** A constant of a script is far quicker to reach than a property of a context's global object. */
const SHORTCUTS = `const { ${STANDARD_GLOBALS.filter(isDeclarable)} } = globalThis;`;
const MAIN = `streamMacros.load("realm/main.js")`;

const idleBySandbox = new WeakMap<Sandbox, Runner[]>();

/** An expander's question may need a job of its own, which then gets another realm. */
export function withRunner<Result>(sandbox: Sandbox, use: (runner: Runner) => Result): Result {
  const idle = idleBySandbox.get(sandbox) ?? [];
  idleBySandbox.set(sandbox, idle);
  const runner = idle.pop() ?? new Runner(sandbox);
  try {
    return use(runner);
  } finally {
    if (runner.isFit) idle.push(runner);
    else runner.close();
  }
}

export class Runner {
  readonly #sandbox: Sandbox;
  readonly #realm: Realm;
  readonly #files = new Set<string>();
  readonly #codes = new Map<string, number>();
  #isSpoiled = false;
  #answer: (question: string) => string = String;

  constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
    this.#realm = sandbox.open((question) => this.#answer(question));
    this.#execute(LOADER);
    this.#load("realm/main.js");
    this.#execute(SHORTCUTS);
  }

  get isFit(): boolean {
    return !this.#isSpoiled && this.#codes.size < MOST_CODES;
  }

  close(): void {
    this.#realm.close();
  }

  /** The number of the compiled expression, or what the engine has against it. */
  define(text: string): number | string {
    const code = this.#codes.get(text) ?? this.#codes.size;
    try {
      if (code === this.#codes.size) this.#execute(`${MAIN}.codes[${code}] = ${text};`);
    } catch (error) {
      return (error as Error).message;
    }
    this.#codes.set(text, code);
    return code;
  }

  run({ list, entries, obstacle }: Units, goal: Goal, answer: (question: Question) => string): Outcome {
    const codes = list.map(({ text }) => this.define(text));
    const fault = codes.find((code) => typeof code === "string");
    if (obstacle || fault)
      return { kind: "refused", reason: obstacle ?? `its code cannot run at build time: ${fault}` };
    for (const entry of entries) this.#load(entry);
    const job: Job = {
      ...goal,
      units: list.map(({ links, constant }, i) => ({ code: codes[i] as number, links, constant })),
    };

    // An error of the compiler's must not pass through the user's code, which could catch it.
    const errors: unknown[] = [];
    this.#answer = (question) => {
      try {
        return answer(JSON.parse(question) as Question);
      } catch (error) {
        errors.push(error);
        return "null";
      }
    };
    this.#isSpoiled = true;
    const result = this.#realm.run(
      `${MAIN}.run(${JSON.stringify(JSON.stringify(job))}, streamMacros.load)`,
      MOST_SECONDS * 1000,
    );
    this.#answer = String;
    if (result === undefined) return { kind: "too slow" };
    if (errors.length > 0) throw errors[0];
    if (result === SPOILED) return { kind: "refused", reason: "it changes a built-in object" };
    this.#isSpoiled = false;
    return JSON.parse(result) as Outcome;
  }

  #load(entry: string): void {
    if (this.#files.has(entry)) return;
    const paths = [entry];
    let script = "";
    for (const path of paths) {
      if (this.#files.has(path)) continue;
      this.#files.add(path);
      const text = this.#sandbox.readRuntime(path).replace(/\brequire\("(\.[^"]+)"\)/g, (_call, specifier: string) => {
        paths.push(resolve(specifier, path));
        return `require("${paths.at(-1)}")`;
      });
      script += `streamMacros.files.set("${path}", (exports, require, Math, globalThis) => {${text}\n});\n`;
    }
    this.#execute(`${script}streamMacros.load("${entry}");`);
  }

  /** For scripts that run none of the user's code, and so need no watching, which is not free. */
  #execute(script: string): void {
    this.#realm.run(`"use strict"; ${script}\n"";`);
  }
}

function resolve(specifier: string, from: string): string {
  const parts = from.split("/").slice(0, -1);
  for (const part of specifier.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}
