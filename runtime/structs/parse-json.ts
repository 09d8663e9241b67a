import { quote } from "./describe.js";

/** `JSON.parse` that skips a byte-order mark and always says where a fault is, which engines do not. */
export function parseJson(source: string): unknown {
  const text = source.replace(/^\uFEFF/, "");
  try {
    return JSON.parse(text);
  } catch (cause) {
    const offset = findFault(text);
    const lines = text.slice(0, offset).split("\n");
    const place = `line ${lines.length}, column ${lines.pop()!.length + 1}`;
    const found = offset < text.length ? quote(text.slice(offset, offset + 20)) : "end of text";
    throw new SyntaxError(`Cannot deserialize ${place}: unexpected ${found}`, { cause });
  }
}

/** The offset of the first token that is malformed or out of place. */
function findFault(text: string): number {
  const tokens = /([ \t\n\r]*)("[^"\\]*(?:\\.[^"\\]*)*"|[-+.\w]+|[^]?)/y;
  // What must still come, last first: punctuation, `v` a value, `k` a key, `]` or `}` a comma or that bracket.
  const expected = ["", "v"];
  for (let previous = "", offset = 0; ; offset = tokens.lastIndex) {
    try {
      const [, space, token] = tokens.exec(text)!;
      offset += space.length;
      const next = expected.pop()!;
      if (previous + token === "[]" || previous + token === "{}") expected.length -= next === "k" ? 3 : 1;
      else if (token === "," && next === "]") expected.push("]", "v");
      else if (token === "," && next === "}") expected.push("}", "v", ":", "k");
      else if (next === "v" && token === "[") expected.push("]", "v");
      else if (next === "v" && token === "{") expected.push("}", "v", ":", "k");
      else if (next === "v" || (next === "k" && token[0] === '"')) JSON.parse(token);
      else if (token !== next || next === "k" || !token) return offset;
      previous = token;
    } catch {
      return offset;
    }
  }
}
