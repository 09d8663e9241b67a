// Finds the words of which a module must hold one to have a site, by reading a package's sources before a build.
//
// Rolldown tests a hook's filter in native code, and merely to call a hook for every module adds a quarter to its time.
// Without these words we must be called for each, since any import might be a macro.
import path from "node:path";
import { PACKAGE_NAME } from "../package.js";
import { dependsOnUs, installedPackageOf, packageFolder } from "../packages.js";
import { readAll } from "../read-all.js";
import { glanceAt, isOurEntry } from "./glance.js";

const SOURCE_OR_CONFIG = /\.([cm]?[jt]sx?|svelte|vue)$|^[jt]sconfig.*\.json$/;
const NOT_NEARBY = /(?:from|require\()\s*["']([^."'\n][^"'\n]*|(?:\.\.\/)+)/g;
const UPWARDS = /(?:\.\.\/)+/g;
const EXPORT_LIST = /\bexport\s*\{([^}]*)/g;
const RENAMED = /[\w$]+(?=\s+as\s+([\w$]+)\s*[,}])/g;
const ASSIGNED_CALL = /=\s*(?:\/\*.*?\*\/\s*)?\(?(?:[\w$]+\.)?([\w$]+)\s*[(<]/g;
const DECLARED = /(?:\bconst\s|,)\s*([\p{ID_Continue}$]+)\s*[:=]/gu;
const DEFAULT = /\bexport\s+default\s+(?:[\w$]+\.)?([\w$]+)/;
const STAR = new RegExp(String.raw`\bexport\s*\*[^;"']*["']${PACKAGE_NAME}["'/]`);

/** Nothing where macros may come from outside `folder`, or under names that their users choose. */
export function cluesIn(folder: string, skipped: readonly string[]): RegExp | undefined {
  const { texts, isWhole } = readAll(folder, SOURCE_OR_CONFIG, skipped);
  if (!isWhole || leadsOutside(texts, folder)) return undefined;
  const names = new Set<string>();
  const makers = new Set(["defineMacro"]);
  for (let known = -1; known < names.size + makers.size; ) {
    known = names.size + makers.size;
    const pattern = patternOf(names);
    for (const text of texts.values()) {
      if (pattern.test(text) && !addNames(text, names, makers)) return undefined;
    }
  }
  return patternOf(names);
}

function patternOf(names: ReadonlySet<string>): RegExp {
  // A word's edge means nothing beside `$` or a letter outside ASCII.
  const words = [...names].map((name) => (/^\w+$/.test(name) ? `\\b${name}\\b` : name.replaceAll("$", "\\$")));
  return new RegExp([PACKAGE_NAME, ...words].join("|"));
}

/** Adds the names under which a file may export a macro, and those for `defineMacro`. False if no names would do. */
function addNames(text: string, names: Set<string>, makers: Set<string>): boolean {
  const isOurs = (name: string): boolean => names.has(name) || makers.has(name);
  for (const [name, alias] of text.matchAll(RENAMED)) {
    if (makers.has(name)) makers.add(alias);
    if (names.has(name)) names.add(alias);
  }
  for (const { 1: callee, index } of text.matchAll(ASSIGNED_CALL)) {
    const declarations = makers.has(callee) ? text.slice(text.lastIndexOf("const ", index), index + 1) : "";
    for (const [, name] of declarations.matchAll(DECLARED)) names.add(name);
  }
  const exportedDefault = DEFAULT.exec(text)?.[1] ?? "";
  if (glanceAt(text).passedOn.some(isOurEntry)) {
    const listed = [...text.matchAll(EXPORT_LIST)].flatMap(([, list]) => list.match(/[\p{ID_Continue}$]+/gu) ?? []);
    for (const name of listed) if (name !== "as" && name !== "type") names.add(name);
    if (STAR.test(text) || (exportedDefault !== "" && !/^(function|class|async)$/.test(exportedDefault))) return false;
  }
  return !names.has("default") && !isOurs(exportedDefault);
}

function leadsOutside(texts: ReadonlyMap<string, string>, folder: string): boolean {
  const asked = new Set<string>();
  for (const [file, text] of texts) {
    for (const [whole, specifier = whole] of text.matchAll(file.endsWith(".json") ? UPWARDS : NOT_NEARBY)) {
      if (specifier.startsWith(".")) {
        if (path.resolve(file, "..", specifier).length < folder.length) return true;
      } else if (!asked.has(specifier) && !isOurEntry(specifier)) {
        asked.add(specifier);
        const found = packageFolder(specifier, file);
        if (found && (!installedPackageOf(`${found}/`) || dependsOnUs(path.join(found, "package.json")))) return true;
      }
    }
  }
  return false;
}
