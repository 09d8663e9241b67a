// The folder of `--out`. It keeps a list of what it wrote, and overwrites or deletes nothing else.
import fs from "node:fs";
import path from "node:path";
import { refusal } from "./failure.js";

const LIST = "stream-macros.json";

export interface OutFile {
  /** Relative to the folder. */
  readonly name: string;
  readonly content: string | Buffer;
  /** The user's file that this one stands for. */
  readonly source?: string;
}

export class OutFolder {
  readonly path: string;
  /** Each file of the last run, with its source, if it has one. */
  readonly #written: ReadonlyMap<string, string | undefined>;

  constructor(folder: string) {
    this.path = path.resolve(folder);
    if (fs.statSync(this.path, { throwIfNoEntry: false })?.isFile())
      throw refusal(`${folder} is a file, not a folder.`);
    this.#written = this.#readList();
  }

  wrote(file: string): boolean {
    return this.#written.has(path.resolve(file));
  }

  sourceOf(file: string): string | undefined {
    return this.#written.get(path.resolve(file));
  }

  replaceWith(files: readonly OutFile[]): void {
    const next = new Map(files.map((file) => [path.join(this.path, file.name), file]));
    this.#refuseToLose(next);
    for (const old of this.#written.keys()) if (!next.has(old)) fs.rmSync(old, { force: true });
    // The list goes first, so that a run that is cut short can be repeated.
    const list = files.map(({ name, source }) => [
      name,
      source === undefined ? null : path.relative(this.path, source),
    ]);
    writeIfChanged(path.join(this.path, LIST), `${JSON.stringify({ files: Object.fromEntries(list) }, null, 2)}\n`);
    for (const [target, { content }] of next) writeIfChanged(target, content);
  }

  #refuseToLose(next: ReadonlyMap<string, OutFile>): void {
    if (!fs.existsSync(this.path)) return;
    const folder = fs.realpathSync(this.path);
    const refuse = (file: string, fault: string): Error =>
      refusal(`${path.relative(".", file)} ${fault}. Give --out a folder of its own.`);
    for (const { source } of next.values()) {
      if (source && isInside(folder, fs.realpathSync(source))) throw refuse(source, "is a source, and lies in --out");
    }
    for (const target of next.keys()) {
      if (!this.wrote(target) && fs.lstatSync(target, { throwIfNoEntry: false })) {
        throw refuse(target, "would be overwritten, and stream-macros did not write it");
      }
    }
  }

  #readList(): Map<string, string | undefined> {
    const list = path.join(this.path, LIST);
    if (!fs.existsSync(list)) return new Map();
    const damaged = refusal(`${path.relative(".", list)} is not a list that stream-macros wrote. Use an empty folder.`);
    try {
      const { files } = JSON.parse(fs.readFileSync(list, "utf8")) as { files: Record<string, string | null> };
      return new Map(
        Object.entries(files).map(([name, source]) => {
          const file = path.resolve(this.path, name);
          if (!isInside(this.path, file)) throw damaged;
          return [file, source === null ? undefined : path.resolve(this.path, source)];
        }),
      );
    } catch {
      throw damaged;
    }
  }
}

/** Also true of the folder itself. */
export function isInside(folder: string, file: string): boolean {
  const route = path.relative(folder, file);
  return route.split(path.sep)[0] !== ".." && !path.isAbsolute(route);
}

/** Leaves an unchanged file's time alone, for whatever watches the folder. */
function writeIfChanged(file: string, content: string | Buffer): void {
  if (fs.existsSync(file) && fs.readFileSync(file).equals(Buffer.from(content))) return;
  fs.mkdirSync(path.dirname(file), { recursive: true });
  // Never through a link.
  fs.rmSync(file, { force: true });
  fs.writeFileSync(file, content);
}
