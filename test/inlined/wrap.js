// Wraps a script's function bodies and operands in macros that change nothing, so that all of it must be inlined.
import ts from "typescript";

const PRELUDE = `import * as M from "stream-macros";
const same = M.defineMacro((x) => x);
const held = M.defineMacro((x) => { let y; y = x; return y; });
`;

/** Each gives the text before and after. They are used in turn. */
const BODIES = [
  ["{ return M.streamPipe(0, () => ", "); }"],
  ["{ return M.streamPipe([0], M.map(() => ", "), M.first()); }"],
  ["{ return M.streamPipe(M.range(0, 1), M.reduce(() => ", ", 0)); }"],
];
const OPERANDS = [
  ["same((", "))"],
  ["held((", "))"],
  ["M.streamPipe([(", ")], M.last())"],
  ["M.streamPipe(0, () => (", "))"],
  ["M.firstValue(M.values((", "), 0))"],
];

/** The import's name, which no package uses. */
const NAMESPACE = "$macros";
const hygienic = (text) => text.replace(/\bM\b/g, () => NAMESPACE).replace(/\b(same|held)\b/g, "$$$1");

export function wrap(text) {
  const file = ts.createSourceFile("script.js", text, ts.ScriptTarget.Latest, true);
  let [wrapped, done, turn] = [hygienic(PRELUDE), 0, 0];
  const insert = (position, piece) => {
    wrapped += `${text.slice(done, position)} ${hygienic(piece)}`;
    done = position;
  };
  const visit = (node) => {
    const forms = isMovableBody(node) ? BODIES : isOperand(node) ? OPERANDS : undefined;
    const form = forms?.[turn++ % forms.length];
    if (form) insert(node.getStart(), form[0]);
    ts.forEachChild(node, visit);
    if (form) insert(node.end, form[1]);
  };
  visit(file);
  return wrapped + text.slice(done);
}

const holds = (node, test) => test(node) || !!ts.forEachChild(node, (child) => holds(child, test));

/** In an arrow, `await` and `yield` would be out of place, and a `var` would hide the parameter of its name. */
function isMovableBody(node) {
  const { parent } = node;
  if (!ts.isBlock(node) || !ts.isFunctionLike(parent) || parent.asteriskToken || suspends(node)) return false;
  const names = parent.parameters.map(({ name }) => name.text);
  return !holds(node, (each) => ts.isVariableDeclaration(each) && names.includes(each.name.text));
}

const suspends = (node) => holds(node, (each) => ts.isAwaitExpression(each) || ts.isYieldExpression(each));

/** A part that is only ever read: not a callee, a target, or what `typeof` and `delete` look at. */
function isOperand(node) {
  const { parent } = node;
  if (!ts.isExpression(node) || ts.isSpreadElement(node) || ts.isPrivateIdentifier(node)) return false;
  const isRead = ts.isBinaryExpression(parent)
    ? node === parent.right || !ts.isAssignmentOperator(parent.operatorToken.kind)
    : ts.isCallOrNewExpression(parent)
      ? node !== parent.expression
      : ts.isConditionalExpression(parent) || ts.isIfStatement(parent) || ts.isWhileStatement(parent);
  return isRead && !suspends(node);
}
