// Macros in what no host reads as a script: a component's markup, and the code of an Astro or MDX page.
import ts from "typescript";
import { inMarkup } from "../../diagnostics/set-up.js";
import { macroOf } from "../../macros/index.js";
import { entryOf } from "../../modules/entries.js";
import { importLinksOf, type Link } from "../../modules/imports.js";
import { PACKAGE_NAME } from "../package.js";
import { LINE_BREAK } from "../text/output-text.js";
import { warningAt, type Message } from "./message.js";

const QUOTED = /<!--[^]*?-->|^```[^]*?^```/gm;
const SCRIPT_OR_STYLE = /<(script|style)\b[^]*?<\/\1\s*>/g;
const OUR_IMPORT = new RegExp(String.raw`\bimport\b[^;"']*["']${PACKAGE_NAME}[\w/]*["']`, "g");
const CALL = /(?<![\w$.`])([\w$]+)(?:\.(\w+))?\s*[(<]/g;

/** A warning at the first. */
export function unreadCallIn(file: string, text: string): Message | undefined {
  const code = text.replace(QUOTED, blanked);
  const imports = code.match(OUR_IMPORT)?.join(";\n") ?? "";
  const links = importLinksOf(ts, ts.createSourceFile("imports.ts", imports, ts.ScriptTarget.Latest));
  for (const { 1: local, 2: member, index } of code.replace(SCRIPT_OR_STYLE, blanked).matchAll(CALL)) {
    const macro = siteNamed(links.get(local), member);
    if (macro === undefined) continue;
    const lines = text.slice(0, index).split(LINE_BREAK);
    return warningAt(inMarkup(macro), file, lines.length, lines.at(-1)!.length);
  }
  return undefined;
}

function siteNamed(link: Link | undefined, member: string | undefined): string | undefined {
  const [entry, name] = [link && entryOf(link.specifier), link?.name ?? member];
  const macro = entry && name !== undefined ? macroOf({ kind: "builtin", entry, name }) : undefined;
  return macro && !macro.isOperator && !macro.isUnreported ? name : undefined;
}

const blanked = (text: string): string => " ".repeat(text.length);
