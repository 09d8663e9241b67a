// A real tsserver, spoken to as an editor does.
import { spawn } from "node:child_process";
import { once } from "node:events";
import readline from "node:readline";
import type { Folder } from "./folder.js";

export class Server {
  readonly #folder: Folder;
  readonly #process;
  readonly #pending = new Map();
  readonly #texts = new Map<string, string>();
  #sequence = 0;

  /** `folder` lies in a toolchain, whose TypeScript is the one that runs. */
  constructor(folder: Folder) {
    this.#folder = folder;
    const server = folder.at("../node_modules/typescript/lib/tsserver.js");
    const log = ["--logVerbosity", "normal", "--logFile", folder.at("tsserver.log")];
    this.#process = spawn(process.execPath, [server, "--disableAutomaticTypingAcquisition", ...log]);
    readline.createInterface(this.#process.stdout).on("line", (line) => {
      const message = line.startsWith("{") && JSON.parse(line);
      if (message.type === "response") this.#pending.get(message.request_seq)?.(message);
    });
  }

  /** What the plugin has logged of its own faults. */
  get failures() {
    return this.#folder.read("tsserver.log").match(/stream-macros\/editor failed.*(\n +at .*)*/g) ?? [];
  }

  async ask(command: string, args?: object) {
    const seq = ++this.#sequence;
    this.#process.stdin.write(`${JSON.stringify({ seq, type: "request", command, arguments: args })}\n`);
    const { success, message, body } = await new Promise<Record<string, never>>((done) => this.#pending.set(seq, done));
    if (!success && message !== "No content available.") throw new Error(`${command}: ${message}`);
    return body;
  }

  /** Opens a file with this text, or edits it to that, without saving. */
  async type(name: string, text: string) {
    const [file, old] = [this.#folder.at(name), this.#texts.get(name)];
    this.#texts.set(name, text);
    if (old === undefined) return this.ask("updateOpen", { openFiles: [{ file, fileContent: text }] });
    let [head, tail] = [0, 0];
    const most = Math.min(old.length, text.length);
    while (head < most && old[head] === text[head]) head++;
    while (head + tail < most && old.at(-1 - tail) === text.at(-1 - tail)) tail++;
    const [start, end] = [head, old.length - tail].map((offset) => placeOf(old, offset));
    const textChanges = [{ start, end, newText: text.slice(head, text.length - tail) }];
    return this.ask("updateOpen", { changedFiles: [{ fileName: file, textChanges }] });
  }

  errors(name: string) {
    return this.#diagnostics("semanticDiagnosticsSync", name);
  }

  hints(name: string) {
    return this.#diagnostics("suggestionDiagnosticsSync", name);
  }

  /** Over the last place where `words` stand. */
  hover(name: string, words: string) {
    const text = this.#texts.get(name);
    return this.ask("quickinfo", { file: this.#folder.at(name), ...placeOf(text, text.lastIndexOf(words) + 1) });
  }

  /** For each fix of the first error, its title and the text that it leaves. */
  async fixes(name: string) {
    const [{ start, end, code }] = await this.errors(name);
    const range = { startLine: start.line, startOffset: start.offset, endLine: end.line, endOffset: end.offset };
    const fixes = await this.ask("getCodeFixes", { file: this.#folder.at(name), ...range, errorCodes: [code] });
    const apply = (text, { start, end, newText }) =>
      text.slice(0, offsetOf(text, start)) + newText + text.slice(offsetOf(text, end));
    return fixes.map(({ description, changes }) => ({
      description,
      text: changes[0].textChanges.reduceRight(apply, this.#texts.get(name)),
    }));
  }

  async close() {
    this.#process.stdin.end();
    await once(this.#process, "close");
  }

  /** Ours alone, each with the source text that it underlines. */
  async #diagnostics(command: string, name: string) {
    const text = this.#texts.get(name);
    const all = await this.ask(command, { file: this.#folder.at(name) });
    return all
      .filter(({ source }) => source === "stream-macros")
      .map((each) => ({ ...each, under: text.slice(offsetOf(text, each.start), offsetOf(text, each.end)) }));
  }
}

function placeOf(text: string, offset: number) {
  const lines = text.slice(0, offset).split("\n");
  return { line: lines.length, offset: lines.at(-1).length + 1 };
}

function offsetOf(text: string, { line, offset }) {
  return text.split("\n", line - 1).reduce((total, { length }) => total + length + 1, offset - 1);
}
