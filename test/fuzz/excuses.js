// Differences that are no fault of the transformer's. Each is narrow, so that it hides nothing else.

const EXCUSES = {
  "its comptime throws, which is a build error": ({ fault, details }, source) =>
    fault === "diagnostic 91302" &&
    /^The function of comptime/.test(details) &&
    (/build time: \w+Error: .* needs /.test(details) || /\bthrow\b/.test(source)),

  "the helpers for its decorators meet a variable that hides a global": ({ events }, source, { decorators }) =>
    (decorators === "metadata" || /^uncaught (Reference|Type)Error/.test(events.at(-1))) &&
    /@\(?\w/.test(source) &&
    /\b(const|let|class|function|enum|namespace) (Reflect|Object|Symbol)\b/.test(source),

  "TypeScript drops the parentheses around a cast, though a comment in them ends the line": (outcome, source) =>
    (/^Error: TypeScript printed another tree at: (return|throw|yield)\n/.test(outcome.details) ||
      /\b(return|yield) (\/\/|\/\*[^*]*\n)/.test(outcome.plainCode)) &&
    /\b(return|throw|yield) \(+(\/[/*]|\r?\n)[^]* as /.test(source),

  "TypeScript reads an enum's member named undefined as the global": (_outcome, source) =>
    /\benum \w+ \{[^}]*\bundefined = /.test(source),

  "TypeScript writes an enum's member as E.name, even where E means something else": (_outcome, source) =>
    /\benum (\w+) \{[^]*([(,[] ?|const |let )\1\b[^]*\} log\(\1\)/.test(source),

  "its own Set or Map makes another without end, so its events hang on the depth of the stack": ({ events }, source) =>
    events.some((event) => event.endsWith("RangeError: …")) &&
    /\b(?:class|function) (Set|Map)\b[^]*\bnew \1\(/.test(source),

  // docs/architecture.md lists these two.
  "where esbuild lowers a for await, it takes any result from return()": ({ details }, source, { route, target }) =>
    route === "esbuild" &&
    target === "ES2017" &&
    source.includes("'primitive'") &&
    /^uncompiled: .*return \d+ \| \w+ TypeError/m.test(details),

  "in CommonJS, a cycle calls a macro before its module has exported it": ({ details }, source, { esm }) =>
    !esm &&
    /^uncompiled: .*threw TypeError: (…|.* not undefined)/m.test(details) &&
    /export const \w+ = [^;]*defineMacro[^]*export function early|export function early[^]*defineMacro/.test(source),
};

/** Why a program that failed is no test, if it is not. */
export const excuseFor = (outcome, source, settings) =>
  Object.keys(EXCUSES).find((excuse) => EXCUSES[excuse](outcome, source, settings));
