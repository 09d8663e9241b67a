// format("{item:<10}{price:>8.2}", { item, price }): the string is parsed at build time, and a typo fails the build.
import { defineMacro } from "stream-macros";

interface Field {
  readonly name: string;
  readonly pad: "padEnd" | "padStart";
  readonly width: number;
  readonly digits: number | undefined;
}

/** `{name}`, with `:<8` or `:>8` for a width and `.2` for decimals. `{{` and `}}` are braces. */
function parse(template: string): (string | Field)[] {
  return (template.match(/\{\{|\}\}|\{[^{}]*\}|[{}]|[^{}]+/g) ?? []).map((token) => {
    if (token === "{{" || token === "}}") return token[0];
    if (!/[{}]/.test(token)) return token;
    const parts = /^\{(\w+)(?::(?:([<>])(\d+))?(?:\.(\d\d?))?)?\}$/.exec(token);
    if (!parts) throw new SyntaxError(`${token} is not a field. Write {name}, {name:<8} or {name:>8.2}.`);
    const [, name, side, width = "0", digits] = parts;
    return {
      name,
      pad: side === "<" ? "padEnd" : "padStart",
      width: Number(width),
      digits: digits ? Number(digits) : undefined,
    };
  });
}

function show({ pad, width, digits }: Field, value: string | number): string {
  return (digits === undefined ? `${value}` : Number(value).toFixed(digits))[pad](width);
}

export const format = defineMacro(
  (template: string, values: Readonly<Record<string, string | number>>): string =>
    parse(template)
      .map((part) => (typeof part === "string" ? part : show(part, values[part.name])))
      .join(""),

  ({ code, fail }, template, values) => {
    if (!template.isConstant) return undefined;
    let parts: (string | Field)[];
    try {
      parts = parse(template.value);
    } catch (error) {
      return fail(template, (error as Error).message);
    }

    // The names are known if the object is written out, with no spread or computed key.
    const names = values.match("{ ...$all }")?.all.map((property) => property.match("$key: $value")?.key.value);
    const write = ({ name, pad, width, digits }: Field) => {
      if (names?.every((each) => each !== undefined) && !names.includes(name))
        fail(template, `There is no value for {${name}}. There are: ${names.join(", ")}.`);
      const value = code`${values}.${name}`;
      const text = digits === undefined ? code`\`\${${value}}\`` : code`Number(${value}).toFixed(${digits})`;
      return width > 0 ? code`${text}.${pad}(${width})` : text;
    };
    const [first = code`""`, ...others] = parts.map((part) => (typeof part === "string" ? code`${part}` : write(part)));
    return others.reduce((left, right) => code`${left} + ${right}`, first);
  },
);
