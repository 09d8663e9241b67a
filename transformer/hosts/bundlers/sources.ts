// The files that a bundle is made of, as they are between two edits. Nothing here needs the compiler.
import fs from "node:fs";
import path from "node:path";
import { memoised, remembered } from "../memo.js";
import { dependsOnUs, installedPackageOf, packageFolder } from "../packages.js";
import { glanceAt, isOurEntry, NAMES_PACKAGE, type Glance } from "./glance.js";

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const COMPONENT = /\.(svelte|vue)$/;
export const PAGE = /\.(astro|mdx)$/;
export const NOT_OURS = /[\\/]node_modules[\\/]|\.d\.[cm]?ts$/;

/** The bundler's own answer, with any query. Nothing for a module that it leaves out of the bundle, or cannot find. */
export type Resolve = (specifier: string, from: string) => Promise<string | undefined>;

/** A package that depends on this one, and that the bundler leaves external or has bundled in advance. */
export const OPAQUE_PACKAGE = Symbol("opaque package");

export type Location = string | typeof OPAQUE_PACKAGE | undefined;

export class Sources {
  readonly read = memoised(readText);
  readonly #dependsOnUs = memoised((folder) => dependsOnUs(path.join(folder, "package.json")));
  readonly #namesIn = memoised(namesIn);
  readonly #glances = new Map<string, Glance>();
  readonly #guesses = new Map<string, string | undefined>();
  readonly #unrelated = new Map<string, boolean>();
  readonly #locations = new Map<string, Promise<Location>>();
  readonly #offers = new Map<string, Promise<boolean>>();

  /** True only of a module that holds no site. Most are settled so, by a look at what they import, with no waiting. */
  isPlain(code: string, file: string): boolean {
    return !NAMES_PACKAGE.test(code) && this.#doubtfulImports(code, file).length === 0;
  }

  #doubtfulImports(code: string, file: string): string[] {
    return this.#glanceAt(file, code).called.filter((specifier) => {
      const guess = this.#guess(specifier, file);
      return guess === undefined ? !this.#isUnrelated(specifier, file) : this.#glanceAtSaved(guess).passedOn.length > 0;
    });
  }

  /** False only of a module that holds no site. */
  async mayUseMacros(code: string, from: string, resolve: Resolve): Promise<boolean> {
    if (NAMES_PACKAGE.test(code)) return true;
    for (const specifier of this.#doubtfulImports(code, from)) {
      const location = this.#guess(specifier, from) ?? (await this.locate(specifier, from, resolve));
      if (location === OPAQUE_PACKAGE || (location && (await this.#mayOfferMacros(location, resolve)))) return true;
    }
    return false;
  }

  #mayOfferMacros(root: string, resolve: Resolve): Promise<boolean> {
    return remembered(this.#offers, root, async () => {
      const files = new Set([root]);
      for (const file of files) {
        if (installedPackageOf(file)) return true;
        for (const specifier of this.#glanceAtSaved(file).passedOn) {
          if (isOurEntry(specifier)) return true;
          const location = this.#guess(specifier, file) ?? (await this.locate(specifier, file, resolve));
          if (location === OPAQUE_PACKAGE) return true;
          if (location) files.add(location);
        }
      }
      return false;
    });
  }

  /** The script that an import leads to, unless that is in a package which has nothing to do with this one. */
  locate(specifier: string, from: string, resolve: Resolve): Promise<Location> {
    return remembered(this.#locations, `${path.dirname(from)}\0${specifier}`, async () => {
      if (this.#isUnrelated(specifier, from)) return undefined;
      const folder = packageFolder(specifier, from);
      const isRelated = folder !== undefined && this.#dependsOnUs(folder);
      const id = await resolve(specifier, from).catch(() => undefined);
      // Vite adds a version to the name of a package's file.
      const file = id?.replace(/\?v=\w+$/, "");
      if (file === undefined || /[\\/]\.vite[\\/]/.test(file)) return isRelated ? OPAQUE_PACKAGE : undefined;
      if (!path.isAbsolute(file) || !SCRIPT.test(file)) return undefined;
      const installed = installedPackageOf(file);
      return installed === undefined || this.#dependsOnUs(installed) ? file : undefined;
    });
  }

  /** It is no script, or is in an installed package that has nothing to do with this one. */
  #isUnrelated(specifier: string, from: string): boolean {
    return remembered(this.#unrelated, `${path.dirname(from)}\0${specifier}`, () => {
      if (specifier.startsWith("node:") || specifier.includes("?")) return true;
      const folder = packageFolder(specifier, from);
      return folder !== undefined && !this.#dependsOnUs(folder) && installedPackageOf(`${folder}/`) !== undefined;
    });
  }

  #glanceAt(file: string, code: string): Glance {
    const known = this.#glances.get(file);
    return known?.code === code ? known : this.#glances.set(file, glanceAt(code)).get(file)!;
  }

  #glanceAtSaved(file: string): Glance {
    return this.#glanceAt(file, this.read(file) ?? "");
  }

  /** Where a relative import most likely leads. A bundler's resolver would be most of what a plain file costs. */
  #guess(specifier: string, from: string): string | undefined {
    if (!specifier.startsWith(".")) return undefined;
    const folder = path.dirname(from);
    return remembered(this.#guesses, `${folder}\0${specifier}`, () => {
      const written = path.join(folder, specifier);
      const names = SCRIPT.test(written)
        ? [written.replace(/j(sx?)$/, "t$1"), written]
        : [".ts", ".tsx", ".js", `${path.sep}index.ts`].map((ending) => written + ending);
      return names.find((name) => this.#namesIn(path.dirname(name)).has(path.basename(name)));
    });
  }
}

function namesIn(folder: string): ReadonlySet<string> {
  try {
    return new Set(fs.readdirSync(folder));
  } catch {
    return new Set();
  }
}

function readText(file: string): string | undefined {
  try {
    return withoutMark(fs.readFileSync(file, "utf8"));
  } catch {
    return undefined;
  }
}

export const withoutMark = (text: string): string => (text.startsWith("\uFEFF") ? text.slice(1) : text);
