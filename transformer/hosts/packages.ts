// What the installed packages have to do with this one.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { PACKAGE_NAME } from "./package.js";

const INSTALLED = /^.*[\\/]node_modules[\\/](@[^\\/]+[\\/])?[^\\/.][^\\/]*(?=[\\/])/;
const DEPENDENCY_LISTS = ["dependencies", "peerDependencies", "optionalDependencies"];

/** The folder of the package in node_modules that a file belongs to. */
export const installedPackageOf = (fileName: string): string | undefined => INSTALLED.exec(fileName)?.[0];

/** False for a file of an installed package that does not depend on this one, which is then never read. */
export function mayHoldMacros(fileName: string): boolean {
  const folder = installedPackageOf(fileName);
  if (folder === undefined) return true;
  try {
    const manifest = JSON.parse(fs.readFileSync(path.join(folder, "package.json"), "utf8"));
    return DEPENDENCY_LISTS.some((list) => manifest[list]?.[PACKAGE_NAME] !== undefined);
  } catch {
    return false;
  }
}

/** Whether Node would find this package from a file. `require` would also look in NODE_PATH, which pnpm sets for tools. */
export function canImportPackage(from: string): boolean {
  // Yarn's Plug'n'Play has no node_modules, and knows the answer itself.
  if (process.versions.pnp) return resolvesFrom(from);
  for (let folder = path.dirname(path.resolve(from)); ; folder = path.dirname(folder)) {
    if (fs.existsSync(path.join(folder, "node_modules", PACKAGE_NAME))) return true;
    if (folder === path.dirname(folder)) return false;
  }
}

function resolvesFrom(from: string): boolean {
  try {
    return Boolean(createRequire(path.resolve(from)).resolve(PACKAGE_NAME));
  } catch {
    return false;
  }
}
