// Builds a program's texts into JavaScript, with the transformer or without.
import * as esbuild from "esbuild";
import ts from "typescript";
import { nodeSandbox as sandbox } from "../../transformer/hosts/node-sandbox.js";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { emit, programOf } from "../support/compile.js";
import { compilerOptionsOf } from "./settings.js";

export const stemOf = (name) => name.replace(/^\.?\//, "").replace(/\.[jt]sx?$/, "");

/** Gives `plain()` and `compiled()`, each a promise of `{ files, sites, diagnostics }`. They throw at bad syntax. */
export function buildsOf(texts, oracle, settings) {
  if (settings.route === "emit") return buildsByEmit(texts, oracle, settings);
  const compile = settings.route === "text" ? byTypeScript : byEsbuild;
  return {
    plain: () => compile(oracle, settings),
    async compiled() {
      const { expanded, sites, diagnostics } = expandToText(texts, settings);
      try {
        return { ...(await compile(expanded, settings)), sites, diagnostics };
      } catch (error) {
        throw new Error(`${Object.values(expanded).join("\n")}\n${error.message}`, { cause: error });
      }
    },
  };
}

export function typeScriptProgram(texts, settings) {
  const { target, jsx, ...options } = compilerOptionsOf(settings);
  const compilerOptions = {
    ...options,
    target: ts.ScriptTarget[target],
    jsx: jsx === "react" ? ts.JsxEmit.React : ts.JsxEmit.ReactJSX,
  };
  return programOf(texts, { esm: settings.esm, compilerOptions });
}

/** Unless the texts differ, the two builds share their parsing and binding. */
function buildsByEmit(texts, oracle, settings) {
  const { esm } = settings;
  let program;
  return {
    plain: async () => emit((program = typeScriptProgram(oracle, settings)), { esm, transform: false }),
    compiled: async () => emit(texts === oracle ? program : typeScriptProgram(texts, settings), { esm }),
  };
}

const byTypeScript = async (texts, settings) => emit(typeScriptProgram(texts, settings), { transform: false });

async function byEsbuild(texts, settings) {
  const { target, ...compilerOptions } = compilerOptionsOf(settings);
  const options = {
    target: target.toLowerCase(),
    format: settings.esm ? "esm" : "cjs",
    tsconfigRaw: { compilerOptions },
    supported: { "dynamic-import": true },
    // Otherwise esbuild itself changes the name of a function that shadows another.
    keepNames: true,
    logLevel: "silent",
  };
  const build = async ([name, text]) => {
    const { code } = await esbuild.transform(text, { ...options, loader: name.split(".")[1] });
    return [stemOf(name), code];
  };
  return { files: Object.fromEntries(await Promise.all(Object.entries(texts).map(build))) };
}

function expandToText(texts, { hasProject, barrel, route, target, esm, helpers }) {
  // A bundler's plugin is not told how its text will be compiled.
  const known = { compilerOptions: { target: ts.ScriptTarget[target] }, lacksInterop: !esm && helpers !== "inline" };
  const options = { strict: false, sandbox, ...(route === "text" && known) };
  const parse = ([name, text]) => [stemOf(name), ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true)];
  const files = new Map(Object.entries(texts).map(parse));
  const project =
    hasProject || barrel !== "none" ? { resolve: (specifier) => files.get(stemOf(specifier)) } : undefined;
  const result = { expanded: {}, sites: [], diagnostics: [] };
  for (const file of files.values()) {
    const { sites, errors, printed } = expandFile(file, { ...options, project });
    result.sites.push(...sites);
    result.diagnostics.push(...errors.map(({ code, messageText }) => ({ code, message: messageText })));
    // As on its way to a file, where half a surrogate pair is lost.
    result.expanded[file.fileName] = (printed?.code ?? file.text).toWellFormed();
  }
  return result;
}
