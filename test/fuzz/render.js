// Turns a program's tree into the texts of its files, with their imports.
import { exportsOf, textOf } from "./derive.js";

const ENTRIES = { sync: "stream-macros", async: "stream-macros/async", debug: "stream-macros/debug" };

/** The hole needs the transformer, so the `oracle` has the arrow that it stands for. */
export function render({ tree, imports }, { oracle = false } = {}) {
  const [library, main] = tree.parts.map((file) =>
    textOf(file)
      .replaceAll("HOLE_FUNCTION", oracle ? "(hole) => " : "")
      .replaceAll("HOLE", oracle ? "hole" : "@sync:_"),
  );
  if (!library) return { "main.ts": withImports(main, imports) };
  return {
    "library.ts": withImports(library, imports),
    "main.ts": `import { ${exportsOf(library).join(", ")} } from "./library.js";\n${withImports(main, imports)}`,
  };
}

/** A name marked with `!` is hidden by one of the program's own. */
function withImports(text, style) {
  const clauses = { sync: new Set(), async: new Set(), debug: new Set() };
  const body = text.replace(/@(sync|async|debug):(!?)(\w+)/g, (_mark, entry, isHidden, name) => {
    const local = entry === "async" ? `${name}Async` : isHidden || style === "renamed" ? `${name}$` : name;
    clauses[entry].add(local === name ? name : `${name} as ${local}`);
    return style === "namespace" ? `${entry}Macros.${name}` : local;
  });
  const lines = Object.entries(clauses).map(([entry, names]) => {
    const clause = style === "namespace" ? `* as ${entry}Macros` : `{ ${[...names].join(", ")} }`;
    return names.size > 0 ? `import ${clause} from "${ENTRIES[entry]}";\n` : "";
  });
  return `${lines.join("")}${body}\n`;
}
