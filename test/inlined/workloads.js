// Real packages, and real work for each: its result must be plain data.
import fs from "node:fs";

const read = (file) => fs.readFileSync(new URL(file, import.meta.url), "utf8");
const manual = fs.readdirSync(new URL("../../docs", import.meta.url)).filter((name) => name.endsWith(".md"));
const pages = [
  ...manual.map((name) => `../../docs/${name}`),
  ...["acorn/README.md", "acorn/CHANGELOG.md", "marked/README.md", "diff/README.md"].map(
    (name) => `node_modules/${name}`,
  ),
].map(read);

export const PACKAGES = {
  acorn: {
    script: read("node_modules/acorn/dist/acorn.js"),
    work({ parse }) {
      const whole = Object.values(PACKAGES).map(({ script }) => script);
      // Cut short, for the errors.
      const broken = whole.flatMap((script) => [3, 5, 7].map((part) => script.slice(0, script.length / part)));
      return [...whole, ...broken].map((script) =>
        outcomeOf(() => parse(script, { ecmaVersion: "latest", locations: true })),
      );
    },
  },
  marked: {
    script: read("node_modules/marked/lib/marked.umd.js"),
    work: ({ parse }) =>
      pages.flatMap((page) => [parse(page), parse(page, { pedantic: true }), parse(page, { breaks: true })]),
  },
  diff: {
    script: read("node_modules/diff/dist/diff.js"),
    work: ({ applyPatch, createPatch, diffChars, diffWords, parsePatch }) =>
      pages.map((page) => {
        const edited = page.replace(/\bthe\b/g, "a").replace(/^#.*\n/gm, "");
        const patch = createPatch("page", page, edited);
        return [
          parsePatch(patch),
          applyPatch(page, patch),
          diffWords(page, edited),
          diffChars(page.slice(0, 900), edited.slice(0, 900)),
        ];
      }),
  },
};

function outcomeOf(work) {
  try {
    return work();
  } catch (error) {
    return String(error);
  }
}
