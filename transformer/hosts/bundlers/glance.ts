// What can be told of a module from its text, with no compiler. It decides only whether the compiler is worth loading,
// so a false alarm costs a parse and nothing more.
import { PACKAGE_NAME } from "../package.js";

const CLAUSE = String.raw`(?:[^\s{}*,;"']+\s*,?\s*)?(?:\{[^}]*\}|\*(?:\s*as\s+[^\s"']+)?)?`;
const FROM = new RegExp(String.raw`\b(import|export)\s*(${CLAUSE})\s*from\s*["']([^"'\n]+)["']`, "g");
const REQUIRE = /\b(const|import)\s*(\{[^}]*\}|[^\s={]+)\s*=\s*require\(\s*["']([^"'\n]+)["']/g;
const REQUIRED = /\brequire\(\s*["']([^"'\n]+)["']/g;
const ONLY_TYPES = /^type\s*[^\s,]/;
const NAME = /[\w$\x80-\uffff]+/g;
const PART_OF_NAME = /[\w$]/;
const BEGINS_CALL = /\s*[(<`.[!]| as /y;
/** What may give an imported name on: a list, a default export, or a constant that a call of it defines. */
const HANDS_ON = /\bexport\s*\{[^}]*|\bexport\s+default\s+[\w$]+|(?:^|\bexport\s+)const\s[^;\n]*?=\s*[\w$]+[.(<]/gm;

export const NAMES_PACKAGE = new RegExp(`["']${PACKAGE_NAME}["'/]`);
const IMPORTS_HELPERS = new RegExp(`^(import|const|var) .*["']${PACKAGE_NAME}/compiled/`, "m");

/** Any module that can hold a site passes this. */
export const HAS_IMPORT = /\bfrom\s*["']|\brequire\(/;

interface Link {
  readonly isExport: boolean;
  readonly names: readonly string[];
  readonly specifier: string;
  readonly end: number;
}

export const isOurEntry = (specifier: string): boolean =>
  specifier === PACKAGE_NAME || specifier.startsWith(`${PACKAGE_NAME}/`);

/** Whether this is our own output, as the build of a linked library is. */
export const isExpanded = (code: string): boolean => IMPORTS_HELPERS.test(code);

export const isCommonJs = (code: string): boolean => code.includes(`require("${PACKAGE_NAME}`);

/** Whether it matters that we see `emitted` in place of `source`. In CommonJS, a macro's call is no longer plain. */
export const dependsOnSource = (source: string, emitted: string): boolean =>
  source.includes(`${PACKAGE_NAME}/debug`) || isCommonJs(emitted);

export interface Glance {
  readonly code: string;
  /** The specifiers from which it imports something that it seems to call. */
  readonly called: readonly string[];
  /** Those from which one of its exports could have a macro, or `defineMacro` to make one with. */
  readonly passedOn: readonly string[];
}

export function glanceAt(code: string): Glance {
  const links = linksOf(code);
  const isCalled = ({ isExport, names, end }: Link): boolean =>
    !isExport && names.some((name) => calls(code, name, end));
  return { code, called: links.filter(isCalled).map(specifierOf), passedOn: passedOnBy(code, links) };
}

const specifierOf = (link: Link): string => link.specifier;

function passedOnBy(code: string, links: readonly Link[]): string[] {
  // A linked package's CommonJS can pass on whatever it requires.
  if (code.includes("require(") && /\bexports\b/.test(code))
    return [...code.matchAll(REQUIRED)].map(([, name]) => name);
  if (links.length === 0 || code.includes("defineMacro")) return links.map(specifierOf);
  const statements = code.match(HANDS_ON) ?? [];
  const isHandedOn = ({ names, specifier }: Link): boolean =>
    statements.some(
      (statement) =>
        // What our other exports return is no macro.
        !(isOurEntry(specifier) && statement.includes("=")) &&
        statement.match(NAME)!.some((name) => names.includes(name)),
    );
  return links.filter((link) => link.isExport || isHandedOn(link)).map(specifierOf);
}

function linksOf(code: string): Link[] {
  const links: Link[] = [];
  for (const pattern of code.includes("require(") ? [FROM, REQUIRE] : [FROM]) {
    for (let match; (match = pattern.exec(code));) {
      if (ONLY_TYPES.test(match[2])) continue;
      const names = match[2].match(NAME) ?? [];
      links.push({ isExport: match[1] === "export", names, specifier: match[3], end: pattern.lastIndex });
    }
  }
  return links;
}

function calls(code: string, name: string, from: number): boolean {
  for (let at = code.indexOf(name, from); at >= 0; at = code.indexOf(name, at + 1)) {
    BEGINS_CALL.lastIndex = at + name.length;
    if (BEGINS_CALL.test(code) && !PART_OF_NAME.test(code[at - 1]) && !code.endsWith("new ", at)) return true;
  }
  return false;
}
