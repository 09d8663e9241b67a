// sql`SELECT * FROM users WHERE id = ${id}`: the text is made and checked at build time, and never holds a value.
import { defineMacro } from "stream-macros";

export interface Query {
  /** With $1, $2, … for the values. */
  readonly text: string;
  readonly values: unknown[];
}

/** What is wrong, and the position of the value that it is about, if any. */
type Fault = [message: string, position?: number];

function faultIn(strings: readonly string[]): Fault | undefined {
  // With quotes and comments taken out, a value that stood in one is missed.
  const marked = strings.reduce((text, piece, i) => `${text}\0${i - 1}\0${piece}`);
  const bare = marked.replace(/'[^']*'|"[^"]*"|--.*|\/\*[^]*?\*\//g, " ");
  if (/['"]|\/\*/.test(bare)) return ["A quote or a comment in this query is never closed."];
  if (/\$\d/.test(bare)) return ["This query has a placeholder of its own. Write ${value} in its place."];
  for (let position = 0; position < strings.length - 1; position++) {
    const at = bare.indexOf(`\0${position}\0`);
    if (at < 0) return ["This value stands inside quotes or a comment, where it would not be bound.", position];
    if (/\b(join|into|update|table|order\s+by|group\s+by)\s+$/i.test(bare.slice(0, at)))
      return ["A placeholder cannot stand for the name of a table or a column.", position];
  }
  return undefined;
}

const textOf = (strings: readonly string[]): string => strings.reduce((text, piece, i) => `${text}$${i}${piece}`);

export const sql = defineMacro(
  (strings: TemplateStringsArray, ...values: unknown[]): Query => {
    const fault = faultIn(strings);
    if (fault) throw new SyntaxError(fault[0]);
    return { text: textOf(strings), values };
  },

  ({ code, fail }, strings, ...values) => {
    if (!strings.isConstant) return undefined;
    const [message, position] = faultIn(strings.value) ?? [];
    if (message) fail(position === undefined ? strings : values[position], message);
    return code`{ text: ${textOf(strings.value)}, values: [${values}] }`;
  },
);
