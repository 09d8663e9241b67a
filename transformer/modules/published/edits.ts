import type TS from "typescript";

/** Changes to a file's text that keep each line where it was. */
export class Edits {
  readonly #file: TS.SourceFile;
  readonly #changes: { start: number; end: number; text: string }[] = [];
  readonly #added = new Set<string>();

  constructor(file: TS.SourceFile) {
    this.#file = file;
  }

  replace(node: TS.Node, text: string): void {
    this.replaceRange(node.getStart(this.#file), node.end, text);
  }

  replaceRange(start: number, end: number, text: string): void {
    this.#changes.push({ start, end, text: text + this.#file.text.slice(start, end).replace(/[^\n]/g, "") });
  }

  /** Adds a statement at the end, once. */
  add(statement: string): void {
    this.#added.add(statement);
  }

  /** A change that lies within another is dropped. */
  toString(): string {
    const { text } = this.#file;
    let result = "";
    let at = 0;
    for (const change of this.#changes.sort((a, b) => a.start - b.start || b.end - a.end)) {
      if (change.start < at) continue;
      result += text.slice(at, change.start) + change.text;
      at = change.end;
    }
    return [result + text.slice(at), ...this.#added].join("\n");
  }
}
