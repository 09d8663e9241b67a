// The template form of a thread. The transformer reads templates with this same parser.

export interface TemplateClause {
  /** Absent for an interpolated clause that stands alone. */
  readonly keyword?: "take" | "end" | "more" | "repeat";
  /** Which interpolation the clause uses, if any. */
  readonly value?: number;
  /** The piece of text in which the keyword stands, and where in it. */
  readonly piece: number;
  readonly offset: number;
}

export type TemplateFault = (fault: string, mend: string, piece: number, offset: number, length: number) => never;

/** With `hasSource`, the first interpolation is the stream. */
export function parseTemplate(pieces: readonly string[], hasSource: boolean, fail: TemplateFault): TemplateClause[] {
  const clauses: TemplateClause[] = [];
  const last = pieces.length - 1;
  if (hasSource && (last === 0 || pieces[0].trim())) {
    fail("A thread's template starts with its stream.", "Begin it with ${stream}.", 0, 0, pieces[0].length);
  }
  for (let piece = hasSource ? 1 : 0; piece <= last; piece++) {
    let next: TemplateClause = { value: piece, piece, offset: pieces[piece].length };
    for (const { 0: word, index: offset } of pieces[piece].matchAll(/\S+/g)) {
      const keyword = /^#:(take|end|more|repeat)$/.exec(word)?.[1] as TemplateClause["keyword"];
      if (!keyword) {
        fail(`Unknown keyword ${word}.`, "Use #:take, #:end, #:more or #:repeat.", piece, offset, word.length);
      } else if (keyword !== "take") {
        clauses.push({ keyword, piece, offset });
      } else if (piece === last || pieces[piece].slice(offset).trim() !== word) {
        fail("#:take has nothing to take by.", "Follow it with ${…}.", piece, offset, word.length);
      } else {
        next = { keyword, value: piece, piece, offset };
      }
    }
    if (piece < last) clauses.push(next);
  }
  return clauses;
}
