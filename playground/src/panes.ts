// The source, and all that follows from it: its problems, its expansion and its diagram.
import { setDiagnostics } from "@codemirror/lint";
import type { EditorView } from "@codemirror/view";
import type { Diagram } from "../../transformer/contract.js";
import { diagramAt, draw } from "./diagram.js";
import { byId, html } from "./dom.js";
import { createEditor, mark, READ_ONLY, reveal, setText, WRITABLE } from "./editor.js";
import type { Compilation, Counterparts, Output, Problem } from "./messages.js";

type Side = keyof Counterparts;

export class Panes {
  readonly #views: Record<Side, EditorView>;
  /** That of the source as it stands, once it is known. */
  #output: Output | undefined;
  #drawn: Diagram | undefined | null = null;

  constructor(onEdit: () => void) {
    const source = createEditor(byId("source"), "Source", WRITABLE, ({ docChanged, selectionSet }) => {
      if (docChanged) this.#output = undefined;
      if (docChanged) onEdit();
      else if (selectionSet) this.#follow("source", "expansion");
    });
    const expansion = createEditor(byId("expansion"), "Expansion", READ_ONLY, ({ selectionSet }) => {
      if (selectionSet) this.#follow("expansion", "source");
    });
    this.#views = { source, expansion };
  }

  get source(): string {
    return this.#views.source.state.doc.toString();
  }

  set source(text: string) {
    setText(this.#views.source, text);
    this.#views.source.dispatch({ selection: { anchor: 0 } });
    for (const { scrollDOM } of Object.values(this.#views)) scrollDOM.scrollTo(0, 0);
  }

  show({ problems, output }: Compilation): void {
    this.#output = output;
    this.#showProblems(problems);
    // Half-typed code keeps the last expansion in view.
    byId("expansion").classList.toggle("stale", !output);
    byId("sites").textContent = output ? summaryOf(output) : "waiting for the errors to be mended";
    if (!output) return;
    setText(this.#views.expansion, output.expansion);
    this.#drawAt(this.#views.source.state.selection.main.head, output);
  }

  #showProblems(problems: readonly Problem[]): void {
    const view = this.#views.source;
    const inPlace = problems.map(({ start, length, ...rest }) => ({ ...rest, from: start, to: start + length }));
    view.dispatch(setDiagnostics(view.state, inPlace));
    const items = problems.map(({ start, severity, message }) => {
      const onclick = (): void => {
        view.dispatch({ selection: { anchor: Math.min(start, view.state.doc.length) }, scrollIntoView: true });
        view.focus();
      };
      const textContent = `Line ${view.state.doc.lineAt(start).number}: ${message}`;
      return html("li", {}, html("button", { className: severity, textContent, onclick }));
    });
    byId("problems").replaceChildren(...items);
  }

  /** Marks what is under the cursor on one side, and what it stands for on the other. */
  #follow(side: Side, other: Side): void {
    const output = this.#output;
    if (!output) return;
    const cursor = this.#views[side].state.selection.main.head;
    const touched = output.counterparts.filter(
      ({ [side]: { start, length } }) => start <= cursor && cursor <= start + length,
    );
    const latest = Math.max(...touched.map((pair) => pair[side].start));
    const pairs = touched.filter((pair) => pair[side].start === latest);
    for (const each of [side, other])
      mark(
        this.#views[each],
        pairs.map((pair) => pair[each]),
      );
    if (pairs.length > 0) reveal(this.#views[other], pairs[0][other].start);
    if (side === "source" || pairs.length > 0) this.#drawAt(side === "source" ? cursor : pairs[0].source.start, output);
  }

  #drawAt(position: number, { diagrams }: Output): void {
    const diagram = diagramAt(diagrams, position);
    if (diagram !== this.#drawn) byId("diagram").replaceChildren(draw((this.#drawn = diagram)));
  }
}

const summaryOf = ({ sites: { all, left } }: Output): string =>
  all === 0 ? "no macro is used" : `${all - left} of ${all} ${all === 1 ? "site" : "sites"} rewritten`;
