// Text under construction, in the style of the file that it came from, with its source map.
import { addSegment, GenMapping, setSourceContent, toEncodedMap } from "@jridgewell/gen-mapping";

export interface Printed {
  readonly code: string;
  readonly map: { version: 3; names: string[]; sources: string[]; sourcesContent: string[]; mappings: string };
}

/** A place in a source file, counted from 0. */
export interface Origin {
  readonly source: string;
  readonly line: number;
  readonly column: number;
}

export const LINE_BREAK = /\r\n|[\n\r\u2028\u2029]/;

export class OutputText {
  depth = 0;
  readonly #map = new GenMapping();
  readonly #lines: string[] = [];
  readonly #source: string;
  readonly #sourceLines: readonly string[];
  readonly #indent: string;
  readonly #newLine: string;
  #line = "";
  #length = 0;
  #origin: Origin | undefined;
  #furthestSourceLine = 0;

  constructor(source: string, sourceText: string) {
    this.#source = source;
    this.#sourceLines = sourceText.split(LINE_BREAK);
    this.#indent = /[{[(]\r?\n(\t| {2,8})\S/.exec(sourceText)?.[1] ?? "  ";
    this.#newLine = /\r?\n/.exec(sourceText)?.[0] ?? "\n";
  }

  /** What has been written of the current line. */
  get line(): string {
    return this.#line;
  }

  /** Grows with every write. */
  get length(): number {
    return this.#length;
  }

  addSource(source: string, text: string): void {
    setSourceContent(this.#map, source, text);
  }

  /** Says where the next text on this line comes from. */
  from(origin: Origin): void {
    this.#origin = origin;
  }

  /** Indents the first line if it is a new one. Later lines are left alone: they may be inside a literal. */
  write(text: string): void {
    if (text === "") return;
    if (this.#line === "" && !/^[\r\n]/.test(text)) {
      this.#keepBlankLine();
      this.#line = this.#indent.repeat(this.depth);
    }
    this.append(text);
  }

  /** Writes with no indentation. */
  append(text: string): void {
    const origin = this.#origin;
    this.#origin = undefined;
    if (origin) {
      addSegment(this.#map, this.#lines.length, this.#line.length, origin.source, origin.line, origin.column);
      if (origin.source === this.#source) this.#furthestSourceLine = Math.max(this.#furthestSourceLine, origin.line);
    }
    const [first, ...later] = text.split(/\r\n?|\n/);
    this.#line += first;
    this.#length += text.length;
    for (const line of later) {
      this.endLine();
      this.#line = line;
    }
  }

  endLine(): void {
    this.#lines.push(this.#line);
    this.#line = "";
    this.#length++;
    this.#origin = undefined;
  }

  /** Goes back to the last line if that is a lone closing brace, to write `} else {`. */
  rejoinBrace(): void {
    if (this.#line !== "" || this.#lines.at(-1) !== `${this.#indent.repeat(this.depth)}}`) return;
    this.#line = `${this.#lines.pop()} `;
  }

  finish(): Printed {
    if (this.#line !== "") this.endLine();
    const { sources, sourcesContent, mappings } = toEncodedMap(this.#map);
    return {
      code: this.#lines.join(this.#newLine) + this.#newLine,
      map: {
        version: 3,
        names: [],
        sources: sources as string[],
        sourcesContent: sourcesContent as string[],
        mappings,
      },
    };
  }

  /** The printer knows nothing of blank lines, so the first text from a line that followed one brings it along. */
  #keepBlankLine(): void {
    const origin = this.#origin;
    if (origin?.source !== this.#source || origin.line <= this.#furthestSourceLine) return;
    const followsBlank = this.#sourceLines[origin.line - 1].trim() === "";
    if (followsBlank && /[^\s{]$/.test(this.#lines.at(-1) ?? "")) this.#lines.push("");
  }
}
