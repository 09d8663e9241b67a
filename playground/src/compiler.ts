// The page's end of the compiling worker.
import type { Compilation, CompileRequest } from "./messages.js";

/** Compiles one text at a time. Of those that arrive meanwhile, only the latest is worth the work. */
export class Compiler {
  readonly #worker = new Worker("compile.js");
  #latest: CompileRequest | undefined;
  #queue = Promise.resolve<Compilation | undefined>(undefined);

  constructor(onFailure: () => void) {
    this.#worker.addEventListener("error", onFailure);
  }

  /** Gives nothing if another request has come since. */
  compile(request: CompileRequest): Promise<Compilation | undefined> {
    this.#latest = request;
    return (this.#queue = this.#queue.then(async () => {
      const compilation = this.#latest === request ? await this.#ask(request) : undefined;
      return this.#latest === request ? compilation : undefined;
    }));
  }

  #ask(request: CompileRequest): Promise<Compilation> {
    return new Promise((resolve) => {
      this.#worker.addEventListener("message", ({ data }) => resolve(data as Compilation), { once: true });
      this.#worker.postMessage(request);
    });
  }
}
