// A thread's automaton as states and labelled edges, for a tool to draw.
import type { Expression } from "../../../runtime/threads/patterns/expression.js";
import type { Drawing } from "../../contract.js";
import type { Thread } from "./clause.js";
import { determinise, type Decision } from "./determinise.js";
import type { Test } from "./machine.js";

/** A clause as it is written, with its pattern if that is known. */
export interface Caption {
  readonly text: string;
  readonly tree?: Expression<Test> | undefined;
}

class Sheet implements Drawing {
  readonly states = [{ accepts: false }];
  readonly edges: Drawing["edges"][number][] = [];

  state(): number {
    return this.states.push({ accepts: false }) - 1;
  }

  edge(from: number, to: number, label: string, consumes: boolean): number {
    this.edges.push({ from, to, label, consumes });
    return to;
  }

  /** Gives the states at which a match can end: those from which it could go on, and the one from which it cannot. */
  pattern({ text, tree }: Caption, entry: number): { open: number[]; final: number | undefined } {
    const rows = tree && determinise(tree);
    if (!rows) return { open: [], final: this.edge(entry, this.state(), text, true) };
    const places = rows.map((_row, number) => (number === 0 ? entry : this.state()));
    rows.forEach(({ decision }, number) => {
      for (const [target, label] of waysOf(decision, [])) this.edge(places[number], places[target], label, true);
    });
    return {
      open: places.filter((_place, number) => rows[number].state.accepts && !rows[number].state.isFinal),
      final: places.find((_place, number) => rows[number].state.isFinal),
    };
  }

  get drawing(): Drawing {
    return { states: this.states, edges: this.edges };
  }
}

function waysOf(decision: Decision<Test>, passed: readonly string[]): [target: number, label: string][] {
  if (decision.tests) {
    const any = decision.tests.map(({ text }) => text).join(" or ");
    return [...waysOf(decision.yes, [...passed, any]), ...waysOf(decision.no, passed)];
  }
  const bracketed = passed.map((any) => (passed.length > 1 && any.includes(" or ") ? `(${any})` : any));
  return decision.target === undefined ? [] : [[decision.target, bracketed.join(" and ")]];
}

export function drawPattern(caption: Caption): Drawing {
  const sheet = new Sheet();
  const { open, final } = sheet.pattern(caption, 0);
  for (const state of [...open, final ?? open[0]]) sheet.states[state].accepts = true;
  return sheet.drawing;
}

/** `captions` has one for each clause. */
export function drawThread({ steps, repeats }: Thread, captions: readonly Caption[]): Drawing {
  const sheet = new Sheet();
  let here = 0;
  for (const { kind, position, reason } of steps) {
    const { text } = captions[position];
    if (kind === "more" && !reason) {
      sheet.states[here].accepts = true;
    } else if (kind === "pattern") {
      const { open, final = sheet.state() } = sheet.pattern(captions[position], here);
      for (const state of open) sheet.edge(state, final, "otherwise", false);
      here = final;
    } else if (kind === "while") {
      here = sheet.edge(sheet.edge(here, here, text, true), sheet.state(), "otherwise", false);
    } else {
      here = sheet.edge(here, kind === "repeat" ? 0 : sheet.state(), text, kind === "count" || kind === "taker");
    }
  }
  if (!repeats) sheet.states[here].accepts = true;
  return sheet.drawing;
}
