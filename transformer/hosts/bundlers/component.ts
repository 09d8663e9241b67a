// Expands the scripts of a Svelte or Vue component, before the framework's compiler reads them.
import ts from "typescript";
import { importLinksOf, type Link } from "../../modules/imports.js";
import { namesDeclaredBy } from "../../syntax/nodes.js";
import { LINE_BREAK, type Printed } from "../text/output-text.js";
import type { ModuleRequest, Outcome } from "./build.js";
import { chained, mapOf, segmentsOf, type Segment } from "./source-maps.js";

/** A script of the component begins its line. One that is indented is markup, as in `<svelte:head>`. */
const SCRIPT = /<!--[^]*?-->|^(<script(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>)([^]*?)<\/script\s*>/gm;
const LANGUAGE = /\slang=["']?(\w+)/;
const WORD = /[\p{ID_Start}_][\p{ID_Continue}$]*/gu;
const NAMESPACE_IMPORT = /^[ \t]*import \* as (\S+) from .*/gm;
const MARKUP = "function streamMacrosMarkup$()";

interface Script {
  readonly start: number;
  readonly end: number;
  readonly language: string;
  readonly tree: ts.SourceFile;
}

export async function expandComponent(
  request: ModuleRequest,
  expandScript: (script: ModuleRequest) => Promise<Outcome>,
): Promise<Outcome> {
  const dependencies: string[] = [];
  let whole: Printed | undefined;
  let warning: Outcome["warning"];
  const scripts = scriptsOf(request.code);
  const imports = new Map(scripts.flatMap(({ tree }) => [...importLinksOf(ts, tree)]));
  // The last comes first, so that the others stay where they are.
  for (const script of scripts.reverse()) {
    const text = whole?.code ?? request.code;
    const code = asModule(text, script) + importsOfOthers(imports, script);
    const { language } = script;
    const isLenient = request.isLenient || request.file.endsWith(".svelte") || language === "js";
    const outcome = await expandScript({ ...request, code, language, isLenient });
    dependencies.push(...outcome.dependencies);
    warning ??= outcome.warning;
    if (outcome.error) return { ...outcome, dependencies };
    const step = outcome.printed && spliced(text, script, withoutAdditions(outcome.printed, imports), request.file);
    if (step) whole = { code: step.code, map: whole ? chained(step.map, whole.map) : step.map };
  }
  return { printed: whole, dependencies, warning };
}

function scriptsOf(text: string): Script[] {
  const first = text.search(/\S/);
  const unindented = text.startsWith("<script", first) ? `${"\n".repeat(first)}${text.slice(first)}` : text;
  return [...unindented.matchAll(SCRIPT)].flatMap(({ 1: tag, 2: body, index }) => {
    const language = (tag && LANGUAGE.exec(tag)?.[1].replace("typescript", "ts")) || "js";
    const start = index + tag?.length;
    if (!body || !/^[jt]sx?$/.test(language)) return [];
    const tree = ts.createSourceFile(`script.${language}`, body, ts.ScriptTarget.Latest);
    return { start, end: start + body.length, language, tree };
  });
}

/**
 * The script in its own place, with blanks before it. A last line stands for the rest of the component: it reads each
 * word that occurs there, and assigns those that the script declares as variables, as `bind:value` may.
 */
function asModule(text: string, { start, end, tree: { statements } }: Script): string {
  const body = text.slice(start, end);
  const isVariable = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) && !(statement.declarationList.flags & ts.NodeFlags.Const);
  const variables = statements.filter(isVariable).flatMap((each) => namesDeclaredBy(ts, each).map((name) => name.text));
  const words = new Set(`${text.slice(0, start)} ${text.slice(end)}`.match(WORD));
  const uses = [...words].filter(isPlainName).map((word) => (variables.includes(word) ? `${word} = ${word}` : word));
  return `${text.slice(0, start).replace(/./g, " ")}${body}\n;${MARKUP} { return [${uses.join(", ")}]; }\n`;
}

/** The two scripts of a component become one module, so each sees what the other imports. */
function importsOfOthers(imports: ReadonlyMap<string, Link>, { tree }: Script): string {
  const declared = tree.statements.flatMap((statement) => namesDeclaredBy(ts, statement).map((name) => name.text));
  const own = new Set([...declared, ...importLinksOf(ts, tree).keys()]);
  const lines = [...imports].flatMap(([local, { specifier, name }]) => {
    const clause = name === undefined ? `* as ${local}` : `{ ${JSON.stringify(name)} as ${local} }`;
    return own.has(local) ? [] : `import ${clause} from ${JSON.stringify(specifier)};\n`;
  });
  return lines.join("");
}

/** To mention `_`, `eval` or `arguments` would mean something. */
function isPlainName(word: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(word));
  const isReserved = kind !== undefined && kind <= ts.SyntaxKind.LastFutureReservedWord;
  return !isReserved && !["_", "eval", "arguments", "await", "currentScope"].includes(word);
}

/** Takes off what we put after the script, but for the imports that the expansion has placed there. */
function withoutAdditions({ code, map }: Printed, written: ReadonlyMap<string, Link>): Printed {
  const end = code.lastIndexOf(MARKUP);
  const added = [...code.slice(end).matchAll(NAMESPACE_IMPORT)].filter(([, name]) => !written.has(name));
  const script = code.slice(0, end).replace(/\n\s*;\s*$/, "");
  return { code: [script.trimEnd(), ...added.map(([line]) => line)].join("\n"), map };
}

function spliced(text: string, { start, end }: Script, { code: body, map }: Printed, file: string): Printed {
  const before = text.slice(0, start).split(LINE_BREAK);
  const upToEnd = text.slice(0, end).split(LINE_BREAK);
  const after = text.slice(end).split(LINE_BREAK);
  const segments = segmentsOf(map);
  const mappings = [
    ...before.map((line, index) => unmoved(line, index, 0)),
    ...body.split(LINE_BREAK).map((_line, index) => segments[index] ?? []),
    ...after.map((line, index) => unmoved(line, upToEnd.length - 1 + index, index ? 0 : upToEnd.at(-1)!.length)),
  ];
  // Only a string that was computed can hold an end tag.
  const safe = body.replace(/<\/(?=script)/gi, "<\\/");
  return { code: `${text.slice(0, start)}\n${safe}\n${text.slice(end)}`, map: mapOf(mappings, file, text) };
}

const unmoved = (text: string, line: number, column: number): Segment[] =>
  [...text.matchAll(/\w+|\S/g)].map(({ index }) => [index, 0, line, column + index]);
