// How a program is laid out and built. The first choice of each is the plainest, towards which a failure shrinks.
export const SETTINGS = {
  /** As tspc does; or expanded to text, as a bundler's plugin does, and then compiled by TypeScript or by esbuild. */
  route: ["emit", "emit", "emit", "emit", "text", "esbuild", "esbuild", "esbuild", "esbuild", "esbuild"],
  /** Whether expanding to text sees the other files. With a barrel it always does, or a hole could not be found. */
  hasProject: [false, true],
  esm: [false, true],
  target: ["ES2022", "ES2022", "ES2022", "ES2021", "ES2019", "ES2017"],
  /** `useDefineForClassFields`, where it is not the target's default. */
  definesFields: [undefined, undefined, false, true],
  decorators: ["standard", "standard", "experimental", "metadata"],
  /** With "global", only the helpers that the uncompiled program needs are there. */
  helpers: ["inline", "imported", "global"],
  jsx: ["h", "React", "automatic"],
  /** More of TypeScript's options. Types change no output, but the checker marks the nodes that emit then reads. */
  option: [...Array(6).fill(undefined), "check", "isolatedModules", "verbatimModuleSyntax", "removeComments"],
  /** Of the main file; the others are in TypeScript. */
  language: [...Array(12).fill("ts"), "tsx", "tsx", "tsx", "js"],
  imports: ["named", "named", "named", "named", "renamed", "namespace", "require"],
  /** What stands between files: a barrel for each, of `export *` or of names, or one for all, in a cycle with each. */
  barrel: ["none", "none", "stars", "names", "shared"],
};

/** What a rule of the grammar may ask with <?fact>. */
export const factsOf = ({ decorators, language }, isMain) => ({
  this: true,
  jsx: isMain && language === "tsx",
  angles: !(isMain && language === "tsx"),
  standard: decorators === "standard",
  experimental: decorators !== "standard",
});

const JSX = {
  h: { jsx: "react", jsxFactory: "h", jsxFragmentFactory: "h" },
  React: { jsx: "react" },
  automatic: { jsx: "react-jsx" },
};

/** As in a tsconfig.json. */
export function compilerOptionsOf({ route, esm, target, definesFields, decorators, helpers, jsx, option }) {
  return {
    target,
    allowJs: true,
    outDir: "/",
    suppressOutputPathCheck: true,
    noCheck: option !== "check",
    useDefineForClassFields: definesFields ?? target === "ES2022",
    experimentalDecorators: decorators !== "standard",
    emitDecoratorMetadata: decorators === "metadata",
    importHelpers: helpers === "imported",
    noEmitHelpers: helpers === "global" && route !== "esbuild",
    isolatedModules: option === "isolatedModules",
    verbatimModuleSyntax: option === "verbatimModuleSyntax" && esm,
    removeComments: option === "removeComments",
    ...JSX[jsx],
  };
}
