// The project's constants, as one run reads them. Each must be what the running program will find.
import { kindOf } from "./data.js";
import type { ConstantFacts } from "./protocol.js";
import { refuse } from "./stop.js";

/** The transformer takes these for numbers. */
const COUNTS: readonly PropertyKey[] = ["length", "size"];

export class Constants {
  /** Every object that belongs to one. */
  readonly objects = new Set<unknown>();
  readonly #records: { name: string; object: object; contents: unknown[] }[] = [];

  admit(value: unknown, { name, exposure = Infinity, hasPlainFunctions }: ConstantFacts): void {
    const deepest = new Map<unknown, number>();
    const visit = (object: unknown, depth: number): void => {
      if (typeof object === "function" && !hasPlainFunctions) refuse(`it uses ${name}, which may hide a state`);
      if (typeof object !== "object" || object === null || deepest.get(object)! >= depth) return;
      deepest.set(object, depth);
      if (!kindOf(object)) refuse(`it uses ${name}, which holds an instance of a class`);
      const contents = contentsOf(object, name);
      const isExposed = depth >= exposure;
      if (isExposed && !isImmutable(object))
        refuse(`it uses ${name}, which the program could change, and is not frozen`);
      if (!this.objects.has(object)) this.#records.push({ name, object, contents });
      this.objects.add(object);
      // Past the exposure all depths are alike, and so a cycle ends.
      for (const part of contents) visit(part, exposure === Infinity ? 0 : Math.min(depth + 1, exposure));
      for (const key of COUNTS) if (Object.hasOwn(object, key)) visit(Reflect.get(object, key), exposure);
    };
    visit(value, 0);
  }

  /** A change would be an effect that the running program never sees. */
  checkUnchanged(): void {
    for (const { name, object, contents } of this.#records) {
      const now = contentsOf(object, name);
      if (now.length !== contents.length || now.some((part, i) => !Object.is(part, contents[i])))
        refuse(`it changes ${name}`);
    }
  }
}

function isImmutable(object: object): boolean {
  if (object instanceof RegExp) return !object.global && !object.sticky;
  return ["Object", "Array", "dictionary"].includes(kindOf(object)!) && Object.isFrozen(object);
}

function contentsOf(object: object, name: string): unknown[] {
  if (ArrayBuffer.isView(object)) return [...(object as Uint8Array)];
  const contents: unknown[] = [Object.isExtensible(object)];
  for (const key of Reflect.ownKeys(object)) {
    const { value, get, set } = Object.getOwnPropertyDescriptor(object, key)!;
    if (get || set) refuse(`it uses ${name}, which has a getter or a setter`);
    contents.push(key, value);
  }
  if (object instanceof Date) contents.push(object.getTime());
  if (object instanceof Map || object instanceof Set) object.forEach((value, key) => contents.push(key, value));
  return contents;
}
