// The two editors, and the marks in them.
import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { javascript } from "@codemirror/lang-javascript";
import { bracketMatching, HighlightStyle, indentOnInput, syntaxHighlighting } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { EditorState, type Extension, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Span } from "../../transformer/contract.js";

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "var(--keyword)" },
  { tag: [tags.string, tags.regexp], color: "var(--string)" },
  { tag: [tags.number, tags.bool, tags.null], color: "var(--number)" },
  { tag: [tags.function(tags.variableName), tags.typeName, tags.className], color: "var(--accent)" },
  { tag: tags.comment, color: "var(--quiet)" },
]);

const COUNTERPART = Decoration.mark({ class: "counterpart" });
const setMarks = StateEffect.define<readonly Span[]>();
const marks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(current, { effects, docChanged }) {
    const spans = effects.find((effect) => effect.is(setMarks))?.value;
    if (spans)
      return Decoration.set(
        spans.map(({ start, length }: Span) => COUNTERPART.range(start, start + length)),
        true,
      );
    return docChanged ? Decoration.none : current;
  },
  provide: (field) => EditorView.decorations.from(field),
});

// Tab is left to move the focus.
export const WRITABLE: Extension = [
  history(),
  indentOnInput(),
  closeBrackets(),
  keymap.of([...closeBracketsKeymap, ...historyKeymap, ...lintKeymap]),
];

export const READ_ONLY: Extension = EditorState.readOnly.of(true);

export function createEditor(
  parent: HTMLElement,
  label: string,
  kind: Extension,
  onUpdate: (update: ViewUpdate) => void,
): EditorView {
  const extensions = [
    kind,
    marks,
    lineNumbers(),
    bracketMatching(),
    javascript({ typescript: true }),
    syntaxHighlighting(COLOURS),
    // The page runs the program on Mod-Enter.
    keymap.of(defaultKeymap.filter(({ key }) => key !== "Mod-Enter")),
    EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" }),
    EditorView.updateListener.of(onUpdate),
  ];
  return new EditorView({ parent, extensions });
}

/** Replaces only what differs, so that the view stays where it was. */
export function setText(view: EditorView, text: string): void {
  const old = view.state.doc.toString();
  let from = 0;
  while (from < old.length && old[from] === text[from]) from++;
  if (old !== text) view.dispatch({ changes: { from, to: old.length, insert: text.slice(from) } });
}

export function mark(view: EditorView, spans: readonly Span[]): void {
  view.dispatch({ effects: setMarks.of(spans) });
}

/** Scrolls the editor alone: on a phone, the other one must stay under the finger. */
export function reveal(view: EditorView, position: number): void {
  const { top, bottom } = view.lineBlockAt(position);
  const { scrollTop, clientHeight } = view.scrollDOM;
  if (top < scrollTop || bottom > scrollTop + clientHeight) view.scrollDOM.scrollTop = top - clientHeight / 3;
}
