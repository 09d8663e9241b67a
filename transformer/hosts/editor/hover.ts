// What a site becomes, in Markdown.
import ts from "typescript";
import type { Site } from "../../contract.js";
import { expand } from "../../expand.js";
import { forEachNode } from "../../syntax/nodes.js";
import type { InternalSourceFile } from "../internals.js";
import { print } from "../text/print.js";
import { withDriver } from "./driver.js";
import { nodeAt, spanOf } from "./places.js";
import type { View } from "./workspace.js";

const MOST_LINES = 120;

type Container = ts.SourceFile | ts.Block | ts.ModuleBlock | ts.CaseOrDefaultClause;

export function describeSite(site: Site, view: View): string {
  const { macro, leftBecause, notes = [] } = site;
  const code = (view.file as InternalSourceFile).parseDiagnostics.length === 0 ? expansionAt(site, view) : undefined;
  const fate = leftBecause ? [`\`${macro}\` stays a run-time call: ${leftBecause}.`] : [];
  return [...fate, ...notes, ...(code ? [`**Expands to**\n\n${fenced(code)}`] : [])].join("\n\n");
}

/** What becomes of the statement that holds the site, since a macro puts its loop before that statement. */
function expansionAt(site: Site, { file, settings }: View): string | undefined {
  const statements: ts.Statement[] = [];
  for (let node = nodeAt(file, site); node !== file; node = node.parent) {
    if (isContainer(node.parent) && ts.isStatement(node)) statements.push(node);
  }
  return withDriver(file, (request) => {
    const { file: expanded } = expand({ ...request, ...settings, focus: [spanOf(statements[0])] });
    // A block that was inlined has no counterpart of its own, and then the statement around it is shown.
    for (const statement of expanded === file ? [] : statements) {
      const replacements = replacementsOf(statement, expanded);
      if (replacements) return replacements.length > 0 ? printAlone(replacements, file) : undefined;
    }
    return undefined;
  });
}

const isContainer = (node: ts.Node): node is Container =>
  ts.isSourceFile(node) || ts.isBlock(node) || ts.isModuleBlock(node) || ts.isCaseOrDefaultClause(node);

function replacementsOf(statement: ts.Statement, expanded: ts.SourceFile): ts.Statement[] | undefined {
  const written = statement.parent as Container;
  let counterpart: Container | undefined;
  forEachNode(ts, expanded, (node) => {
    if (isContainer(node) && ts.getOriginalNode(node) === written) counterpart ??= node;
  });
  const isNeighbour = (node: ts.Node): boolean =>
    node === statement || written.statements.some((other) => other !== statement && other === ts.getOriginalNode(node));
  return counterpart?.statements.filter((node) => !isNeighbour(node) && !ts.isImportDeclaration(node));
}

function printAlone(statements: readonly ts.Statement[], file: ts.SourceFile): string {
  const { code } = print(file, ts.factory.updateSourceFile(file, statements));
  const lines = code.trim().split(/\r?\n/);
  const rest = lines.length - MOST_LINES;
  const cut = rest > 0 ? [`// … ${rest} more lines; "stream-macros expand" prints them all`] : [];
  return [...lines.slice(0, MOST_LINES), ...cut].join("\n");
}

/** With more backticks than the code has in a row. */
function fenced(code: string): string {
  const fence = "`".repeat(Math.max(2, ...(code.match(/`+/g) ?? []).map(({ length }) => length)) + 1);
  return `${fence}typescript\n${code}\n${fence}`;
}
