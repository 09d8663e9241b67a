// What the installed packages have to do with this one.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PACKAGE_NAME, PACKAGE_VERSION } from "./package.js";

const INSTALLED = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/.][^\\/]*(?=[\\/])/;
const BARE = /^(@[\w.-]+\/)?\w[\w.-]*(?=\/|$)/;
const DEPENDENCY_LISTS = ["dependencies", "peerDependencies", "optionalDependencies"];

type Manifest = Partial<Record<string, Record<string, unknown>>>;

/** The folder of the package in node_modules that a file belongs to. */
export const installedPackageOf = (fileName: string): string | undefined => INSTALLED.exec(fileName)?.[0];

/** A manifest without a name only marks the module format of a folder. */
const packageAround = (fileName: string): string | undefined =>
  foldersAround(fileName).find((folder) => manifestIn(folder)?.name);

/** Whether the file's package, installed or linked, lists this one, and has not been given another version of it. */
export function dependsOnUs(fileName: string): boolean {
  const manifest = manifestIn(packageAround(fileName));
  if (!DEPENDENCY_LISTS.some((list) => manifest?.[list]?.[PACKAGE_NAME] !== undefined)) return false;
  const version: unknown = manifestIn(packageFolder(PACKAGE_NAME, fileName))?.version;
  return version === undefined || version === PACKAGE_VERSION;
}

/** Installed, or linked from outside the one that is being built. */
export function isOfAnotherPackage(fileName: string): boolean {
  return installedPackageOf(fileName) !== undefined || packageAround(fileName) !== packageAround("package.json");
}

/** Whether Node would find this package from a file. `require` would also look in NODE_PATH, which pnpm sets. */
export function canImportPackage(from: string): boolean {
  // Yarn's Plug'n'Play has no node_modules, and knows the answer itself.
  if (process.versions.pnp) return resolvesFrom(from);
  return packageFolder(PACKAGE_NAME, from) !== undefined;
}

/** Where the package that `specifier` begins with really is, if a node_modules around `from` has it. */
export function packageFolder(specifier: string, from: string): string | undefined {
  const name = BARE.exec(specifier)?.[0];
  const places = name === undefined ? [] : foldersAround(from).map((folder) => path.join(folder, "node_modules", name));
  const found = places.find((place) => fs.existsSync(place));
  return found && fs.realpathSync(found);
}

/** The file of this name in `folder`, or in the nearest one around it. */
export const nearestFile = (name: string, folder: string): string | undefined =>
  foldersAround(path.join(folder, "_"))
    .map((around) => path.resolve(around, name))
    .find((file) => fs.existsSync(file));

function resolvesFrom(from: string): boolean {
  try {
    return Boolean(createRequire(path.resolve(from)).resolve(PACKAGE_NAME));
  } catch {
    return false;
  }
}

function manifestIn(folder: string | undefined): Manifest | undefined {
  if (folder === undefined) return undefined;
  const file = path.join(folder, "package.json");
  try {
    return fs.existsSync(file) ? JSON.parse(fs.readFileSync(file, "utf8")) : undefined;
  } catch {
    return undefined;
  }
}

/** Nearest first. */
function foldersAround(file: string): string[] {
  const folder = path.dirname(path.resolve(file));
  return folder === path.resolve(file) ? [] : [folder, ...foldersAround(folder)];
}
