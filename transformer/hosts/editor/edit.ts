// What an edit has changed, and which parts of the file may expand differently because of it.
import ts from "typescript";
import type { Span } from "../../contract.js";
import { usesIn, wordsOf, type FilePart } from "./parts.js";
import { endOf, overlap } from "./places.js";

/** These change what the whole file means. */
const FAR_REACHING = /\b(eval|require)\b|(?<![.\w])with\s*\(/;

export class Edit {
  readonly #before: readonly FilePart[];
  readonly #after: readonly FilePart[];
  readonly #removed: readonly FilePart[];
  readonly #added: readonly FilePart[];
  /** The changed text, in the old file. */
  readonly #gap: Span;
  readonly #growth: number;
  readonly #words = new Map<FilePart, ReadonlySet<string>>();

  constructor(before: readonly FilePart[], after: readonly FilePart[]) {
    const most = Math.min(before.length, after.length);
    let [head, tail] = [0, 0];
    while (head < most && isSame(before[head], after[head])) head++;
    while (head + tail < most && isSame(before.at(-1 - tail)!, after.at(-1 - tail)!)) tail++;
    this.#before = before;
    this.#after = after;
    this.#removed = before.slice(head, before.length - tail);
    this.#added = after.slice(head, after.length - tail);
    this.#gap = { start: lengthOf(before.slice(0, head)), length: lengthOf(this.#removed) };
    this.#growth = lengthOf(this.#added) - this.#gap.length;
  }

  /** Where each of these is now. Those that lay in changed text are dropped. */
  move<Item extends Span>(items: readonly Item[]): Item[] {
    return items.flatMap((item) => {
      if (endOf(item) <= this.#gap.start) return item;
      if (item.start >= endOf(this.#gap)) return { ...item, start: item.start + this.#growth };
      const isAround = item.start < this.#gap.start && endOf(item) > endOf(this.#gap);
      return isAround ? { ...item, length: item.length + this.#growth } : [];
    });
  }

  /**
   * The parts to expand again, or nothing if that is all of them. `complaints` are the errors and hints of the old
   * file: one in a macro's definition may have been caused by any of its calls.
   */
  staleParts(complaints: readonly Span[]): FilePart[] | undefined {
    const changed = [...this.#removed, ...this.#added];
    const imported = namesImportedAnew(this.#removed, this.#added);
    if (!imported && changed.some(isFarReaching)) return undefined;
    const names = new Set(imported ?? [...changed.flatMap(({ defines }) => defines), ...this.#namesUsedAnew()]);
    for (const part of complaints.length > 0 ? this.#reachedFrom(changed) : []) {
      if (complaints.some((complaint) => overlap(complaint, part))) part.defines.forEach((name) => names.add(name));
    }

    const stale = new Set(this.#added);
    for (const name of names) {
      for (const part of this.#after) {
        if (stale.has(part) || !part.text.includes(name) || !this.#wordsOf(part).has(name)) continue;
        stale.add(part);
        part.defines.forEach((other) => names.add(other));
      }
    }
    // What a removed statement lay in has changed too.
    const seam = { start: this.#gap.start - 1, length: 2 };
    const neighbours =
      this.#added.length === 0 && changed.length > 0 ? this.#after.filter((p) => overlap(p, seam)) : [];
    return [...stale, ...neighbours];
  }

  /** The names of the file's own, and of the project's, with which the edit does something else than before. */
  #namesUsedAnew(): string[] {
    const [before, after] = [usesIn(this.#removed), usesIn(this.#added)];
    const known = new Set(this.#after.flatMap((part) => (isProjectImport(part) ? [...wordsOf(part)] : part.defines)));
    return [...before.keys(), ...after.keys()].filter(
      (name) => known.has(name) && before.get(name) !== after.get(name),
    );
  }

  /** The old file's definitions that these parts could take in, however indirectly. */
  #reachedFrom(parts: readonly FilePart[]): ReadonlySet<FilePart> {
    const reached = new Set(parts);
    for (const part of reached) {
      const words = this.#wordsOf(part);
      for (const other of this.#before) if (other.defines.some((name) => words.has(name))) reached.add(other);
    }
    for (const part of parts) reached.delete(part);
    return reached;
  }

  #wordsOf(part: FilePart): ReadonlySet<string> {
    const words = this.#words.get(part) ?? wordsOf(part);
    this.#words.set(part, words);
    return words;
  }
}

const isSame = (a: FilePart, b: FilePart): boolean => a.text === b.text && a.node?.kind === b.node?.kind;

const lengthOf = (parts: readonly FilePart[]): number => parts.reduce((total, { length }) => total + length, 0);

/** If only the list of one import has changed: the names that it has gained, lost or given another meaning. */
function namesImportedAnew(removed: readonly FilePart[], added: readonly FilePart[]): string[] | undefined {
  if (removed.length !== 1 || added.length !== 1) return undefined;
  const [before, after] = [removed[0].node, added[0].node].map((node) => {
    if (!node || !ts.isImportDeclaration(node) || node.attributes) return undefined;
    const { name, namedBindings: list, phaseModifier } = node.importClause ?? {};
    if (name || phaseModifier || !list || !ts.isNamedImports(list)) return undefined;
    const entries = list.elements.map((each) => [each.name.text, each.getText()] as const);
    return { from: node.moduleSpecifier.getText(), entries: new Map(entries) };
  });
  if (!before || before.from !== after?.from) return undefined;
  const names = [...before.entries.keys(), ...after.entries.keys()];
  return names.filter((name) => before.entries.get(name) !== after.entries.get(name));
}

const isFarReaching = ({ node, text }: FilePart): boolean =>
  !node || ts.isImportDeclaration(node) || ts.isImportEqualsDeclaration(node) || FAR_REACHING.test(text);

const isProjectImport = ({ node, text }: FilePart): boolean =>
  node !== undefined && ts.isImportDeclaration(node) && !/["']stream-macros[/"']/.test(text);
