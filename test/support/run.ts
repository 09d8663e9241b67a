// Runs compiled files, and records all that they do. The globals that a program may use are listed in probes.js.
import ts from "typescript";
import * as asyncEntry from "../../runtime/async/index.js";
import * as helpers from "../../runtime/compiled/v1.js";
import * as debugHelpers from "../../runtime/compiled/v1-debug.js";
import * as debugEntry from "../../runtime/debug/index.js";
import * as syncEntry from "../../runtime/index.js";
import { record } from "./probes.js";

export const ENTRIES = {
  "stream-macros": syncEntry,
  "stream-macros/async": asyncEntry,
  "stream-macros/compiled/v1": helpers,
  "stream-macros/debug": debugEntry,
  "stream-macros/compiled/v1/debug": debugHelpers,
};

const asCommonJs = (code) =>
  ts.transpileModule(code, {
    fileName: "file.js",
    compilerOptions: { target: ts.ScriptTarget.ESNext, module: ts.ModuleKind.CommonJS },
  }).outputText;

/** Loads `main`, and then calls and awaits its default export, if it has one. Gives the events in order. */
export const run = (files, options = {}) => record((globals) => loadMain(files, globals, options));

function loadMain(files, globals, { esm = false, entries = {} }) {
  const loaded = new Map(Object.entries({ ...ENTRIES, ...entries }));
  const require = (specifier) => {
    const name = specifier.replace(/^\.\//, "").replace(/\.js$/, "");
    if (!loaded.has(name)) {
      const module = { exports: {} };
      loaded.set(name, module.exports);
      if (files[name] === undefined) throw new Error(`no module ${specifier}`);
      const body = new Function(
        "require",
        "exports",
        "module",
        ...Object.keys(globals),
        esm ? asCommonJs(files[name]) : files[name],
      );
      body(require, module.exports, module, ...Object.values(globals));
      loaded.set(name, module.exports);
    }
    return loaded.get(name);
  };
  return require("main");
}
