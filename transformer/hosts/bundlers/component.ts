// Expands the scripts of a Svelte or Vue component, before the framework's compiler reads them.
import ts from "typescript";
import { namesDeclaredBy } from "../../syntax/nodes.js";
import { LINE_BREAK, type Printed } from "../text/output-text.js";
import type { ModuleRequest, Outcome } from "./build.js";
import { chained, mapOf, segmentsOf, type Segment } from "./source-maps.js";

/** A script of the component begins its line. One that is indented is markup, as in `<svelte:head>`. */
const SCRIPT = /<!--[^]*?-->|^(<script(?:\s(?:"[^"]*"|'[^']*'|[^>"'])*)?>)([^]*?)<\/script\s*>/gm;
const LANGUAGE = /\slang=["']?(\w+)/;
const WORD = /[\p{ID_Start}_][\p{ID_Continue}$]*/gu;
const MARKUP = "function streamMacrosMarkup$()";

interface Script {
  readonly start: number;
  readonly end: number;
  readonly language: string;
}

export async function expandComponent(
  request: ModuleRequest,
  expandScript: (script: ModuleRequest) => Promise<Outcome>,
): Promise<Outcome> {
  const dependencies: string[] = [];
  let whole: Printed | undefined;
  let warning: Outcome["warning"];
  // The last comes first, so that the others stay where they are.
  for (const script of scriptsOf(request.code).reverse()) {
    const text = whole?.code ?? request.code;
    const outcome = await expandScript({ ...request, code: asModule(text, script), language: script.language });
    dependencies.push(...outcome.dependencies);
    warning ??= outcome.warning;
    if (outcome.error) return { ...outcome, dependencies };
    const step = outcome.printed && spliced(text, script, outcome.printed, request.file);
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
    return body && /^[jt]sx?$/.test(language) ? { start, end: start + body.length, language } : [];
  });
}

/**
 * The script in its own place, with blanks before it. A last line stands for the rest of the component: it reads each
 * word that occurs there, and assigns those that the script declares as variables, as `bind:value` may.
 */
function asModule(text: string, { start, end }: Script): string {
  const body = text.slice(start, end);
  const isVariable = (statement: ts.Statement): boolean =>
    ts.isVariableStatement(statement) && !(statement.declarationList.flags & ts.NodeFlags.Const);
  const { statements } = ts.createSourceFile("script.ts", body, ts.ScriptTarget.Latest);
  const variables = statements.filter(isVariable).flatMap((each) => namesDeclaredBy(ts, each).map((name) => name.text));
  const words = new Set(`${text.slice(0, start)} ${text.slice(end)}`.match(WORD));
  const uses = [...words].filter(isPlainName).map((word) => (variables.includes(word) ? `${word} = ${word}` : word));
  return `${text.slice(0, start).replace(/./g, " ")}${body}\n;${MARKUP} { return [${uses.join(", ")}]; }\n`;
}

/** To mention `_`, `eval` or `arguments` would mean something. */
function isPlainName(word: string): boolean {
  const kind = ts.identifierToKeywordKind(ts.factory.createIdentifier(word));
  const isReserved = kind !== undefined && kind <= ts.SyntaxKind.LastFutureReservedWord;
  return !isReserved && !["_", "eval", "arguments", "await", "currentScope"].includes(word);
}

function spliced(text: string, { start, end }: Script, { code, map }: Printed, file: string): Printed {
  const body = code.slice(0, code.lastIndexOf(MARKUP)).replace(/\n\s*;\s*$/, "").trimEnd();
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
