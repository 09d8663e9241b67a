// The mends that take no judgement.
import ts from "typescript";
import { OPTION_NAMES } from "../../../runtime/structs/rules.js";
import type { Diagnostic, Span } from "../../contract.js";
import * as problems from "../../diagnostics.js";
import { Library } from "../../modules/library.js";
import { isBuiltin } from "../../modules/meaning.js";
import type { Module } from "../../modules/module.js";
import { contains, forEachNode, suspends } from "../../syntax/nodes.js";
import { endOf, nodeAt, spanOf } from "./places.js";
import type { Settings } from "./survey.js";

export interface Fix {
  readonly description: string;
  readonly edits: ts.TextChange[];
}

export interface FixContext {
  readonly file: ts.SourceFile;
  readonly settings: Settings;
  /** Whether the function at the error cannot be called with nothing. */
  needsArguments(): boolean;
}

interface Fault extends FixContext {
  readonly span: Span;
  readonly node: ts.Node;
  readonly module: Module;
}

const MENDS = new Map<number, ((fault: Fault) => Fix | undefined)[]>([
  [problems.clauseAfterRepeat().code, [moveRepeat]],
  [problems.badTemplate("", "").code, [respell(["#:take", "#:end", "#:more", "#:repeat"])]],
  [problems.strayHole().code, [writeArrow]],
  [problems.secondHole().code, [writeArrow]],
  [problems.uncalledOperator("").code, [callOperator]],
  [problems.repeatedField("").code, [removeFromList]],
  [problems.unknownStructOption("").code, [respell(OPTION_NAMES), removeFromList]],
  [problems.mutableStranger("").code, [removeFromList]],
  [problems.conflictingKind("", "").code, [removeFromList]],
]);

export const FIXABLE_CODES: readonly number[] = [...MENDS.keys()];

export function fixesFor(error: Diagnostic, context: FixContext): Fix[] {
  const { file, settings } = context;
  const module = new Library(ts, settings.project).moduleOf(file);
  const fault = { ...context, module, span: error, node: nodeAt(file, error) };
  return (MENDS.get(error.code) ?? []).flatMap((mend) => mend(fault) ?? []);
}

const replace = ({ start, length }: Span, newText: string): ts.TextChange => ({ span: { start, length }, newText });
const insert = (start: number, newText: string): ts.TextChange => replace({ start, length: 0 }, newText);
const remove = (start: number, end: number): ts.TextChange => replace({ start, length: end - start }, "");

function callOperator({ node, needsArguments }: Fault): Fix | undefined {
  return needsArguments() ? undefined : { description: `Call ${node.getText()}()`, edits: [insert(node.end, "()")] };
}

function moveRepeat({ file, node, module }: Fault): Fix | undefined {
  const description = "Move repeat to the end";
  const isRepeat = (clause: ts.Expression): boolean => isBuiltin(module.meaningOf(clause), "repeat");
  if (ts.isCallExpression(node.parent)) {
    const clauses = node.parent.arguments;
    const repeat = clauses.find(isRepeat);
    if (!repeat) return undefined;
    const last = clauses.at(-1)!;
    const separator = `,${/\s*$/.exec(file.text.slice(last.pos, last.getStart()))![0]}`;
    const addition = isRepeat(last) ? [] : [insert(last.end, separator + repeat.getText())];
    return { description, edits: [removal(repeat, clauses), ...addition] };
  }

  const template = ts.findAncestor(node, ts.isTaggedTemplateExpression)?.template;
  if (!template) return undefined;
  const start = template.getStart();
  const text = template.getText().slice(0, -1).trimEnd();
  const isKeyword = ({ index }: RegExpExecArray): boolean =>
    ts.isTemplateLiteralToken(nodeAt(template, { start: start + index, length: 1 }));
  const repeat = [...text.matchAll(/#:repeat\s*/g)].find(isKeyword);
  if (!repeat) return undefined;
  const addition = text.endsWith("#:repeat") ? [] : [insert(start + text.length, " #:repeat")];
  return { description, edits: [replace({ start: start + repeat.index, length: repeat[0].length }, ""), ...addition] };
}

/** The argument of ours that holds the hole becomes the arrow's body. */
function writeArrow({ node, module }: Fault): Fix | undefined {
  const isArgumentOfOurs = ({ parent }: ts.Node): boolean => {
    if (ts.isTemplateSpan(parent)) {
      return ts.isTaggedTemplateExpression(parent.parent.parent) && module.isOurTag(parent.parent.parent.tag);
    }
    return ts.isCallExpression(parent) && module.meaningOf(parent.expression)?.kind === "builtin";
  };
  const body = ts.findAncestor(node, (each) =>
    ts.isStatement(each) || ts.isFunctionLike(each) ? "quit" : isArgumentOfOurs(each),
  );
  if (!body || suspends(ts, body)) return undefined;

  const isTaken = (name: string): boolean => contains(ts, body, (each) => ts.isIdentifier(each) && each.text === name);
  let name = "x";
  for (let suffix = 2; isTaken(name); suffix++) name = `x${suffix}`;
  let [text, done] = ["", body.getStart()];
  forEachNode(ts, body, (each) => {
    if (!isBuiltin(module.mentions.get(each as ts.Expression), "_")) return;
    const key = ts.isShorthandPropertyAssignment(each.parent) ? `${each.getText()}: ` : "";
    text += module.file.text.slice(done, each.getStart()) + key + name;
    done = each.end;
  });
  text += module.file.text.slice(done, body.end);
  const arrow = `(${name}) => ${text.startsWith("{") ? `(${text})` : text}`;
  return { description: "Write an arrow in place of the hole", edits: [replace(spanOf(body), arrow)] };
}

declare module "typescript" {
  /** Internal, in 5.9 and 6 alike. It is what TypeScript's own "Did you mean" goes by. */
  function getSpellingSuggestion(word: string, known: readonly string[], nameOf: typeof String): string | undefined;
}

function respell(words: readonly string[]): (fault: Fault) => Fix | undefined {
  return ({ file, span, node }) => {
    const written = ts.isStringLiteral(node) ? node.text : file.text.slice(span.start, endOf(span));
    if (words.includes(written)) return undefined;
    const word = ts.getSpellingSuggestion(written, words, String);
    if (word === undefined) return undefined;
    const value = ts.isShorthandPropertyAssignment(node.parent) ? `: ${written}` : "";
    return { description: `Change to ${word}`, edits: [replace(span, word + value)] };
  };
}

/** An array's element, or the property of which `node` is the name. */
function removeFromList({ node }: Fault): Fix | undefined {
  const item = ts.isObjectLiteralElement(node.parent) && node.parent.name === node ? node.parent : node;
  const { parent } = item;
  const list = ts.isObjectLiteralExpression(parent)
    ? parent.properties
    : ts.isArrayLiteralExpression(parent) && parent.elements;
  return list ? { description: `Remove ${node.getText()}`, edits: [removal(item, list)] } : undefined;
}

/** Takes one comma with it, and leaves the comments of the next item. */
function removal(item: ts.Node, list: ts.NodeArray<ts.Node>): ts.TextChange {
  const position = list.indexOf(item);
  const next = list[position + 1];
  if (!next) return position > 0 ? remove(list[position - 1].end, item.end) : remove(item.pos, list.end);
  return remove(item.getStart(), next.pos + /^\s*/.exec(next.getFullText())![0].length);
}
