// The modules that a project's tests replace. Code expanded from one of them would pass its mock by.
import path from "node:path";
import { installedPackageOf } from "./packages.js";
import { readAll } from "./read-all.js";

const MOCK = /\b(?:vi|jest)\.(?:mock|doMock|unstable_mockModule)\(\s*(?:import\(\s*)?["'`]([^"'`]+)/g;

const stemOf = (name: string): string => path.basename(name).replace(/\.[cm]?[jt]sx?$/, "");

/** Goes by the last part of a name, since a false alarm only leaves a call. Reads nothing until it is first asked. */
export function mocksUnder(root: string): (file: string) => boolean {
  let stems: Set<string> | undefined;
  return (file) => {
    stems ??= new Set(
      [...readAll(root, /\.[cm]?[jt]sx?$/).texts.values()].flatMap((text) =>
        [...text.matchAll(MOCK)].map(([, specifier]) => stemOf(specifier)),
      ),
    );
    const folder = stemOf(file) === "index" ? path.dirname(file) : undefined;
    return [file, folder, installedPackageOf(file)].some((name) => name !== undefined && stems!.has(stemOf(name)));
  };
}
