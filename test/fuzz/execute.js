// Runs a built program as Node would: ES modules are real ones, so that a cycle meets its dead zones.
import vm from "node:vm";
import tslib from "tslib";
import { record } from "../support/probes.js";
import { ENTRIES } from "../support/run.js";
import { globalsOf, JSX_MODULES } from "./globals.js";
import { stemOf } from "./routes.js";

const PACKAGES = { ...ENTRIES, ...JSX_MODULES, tslib };

// Loading tslib makes each helper a global, which would hide that compiled code needs one more than its source.
for (const name of Object.keys(tslib)) delete globalThis[name];

/** Gives the events in order. `helpers` names those of TypeScript's helpers that are there as globals. */
export function execute(files, { esm, helpers }) {
  return record((probes) => {
    const globals = { ...globalsOf(probes), ...Object.fromEntries(helpers.map((name) => [name, tslib[name]])) };
    return esm ? importMain(files, globals) : requireMain(files, globals);
  });
}

/** Bringing in only the names that a text mentions saves much of the time that linking takes. */
function mentionedIn(code, values) {
  const words = new Set(code.match(/[\w$]+/g));
  return Object.keys(values).filter((name) => words.has(name));
}

function requireMain(files, globals) {
  const modules = new Map();
  const require = (specifier) => {
    if (specifier in PACKAGES) return PACKAGES[specifier];
    const stem = stemOf(specifier);
    if (!modules.has(stem)) {
      const module = { exports: {} };
      modules.set(stem, module);
      const names = mentionedIn(files[stem], globals);
      const body = vm.compileFunction(`"use strict";${files[stem]}`, ["require", "exports", "module", ...names]);
      body(require, module.exports, module, ...names.map((name) => globals[name]));
    }
    return modules.get(stem).exports;
  };
  return require("main");
}

async function importMain(files, globals) {
  const allCode = Object.values(files).join("\n");
  const create = (name) => {
    const values = name === "globals" ? globals : PACKAGES[name];
    if (!values) {
      const names = mentionedIn(files[name], globals);
      return new vm.SourceTextModule(`import { ${names} } from "globals";${files[name]}`);
    }
    const names = mentionedIn(allCode, values);
    return new vm.SyntheticModule(names, function () {
      for (const each of names) this.setExport(each, values[each]);
    });
  };
  const modules = new Map();
  const load = (specifier) => {
    const name = stemOf(specifier);
    if (!modules.has(name)) modules.set(name, create(name));
    return modules.get(name);
  };
  const main = load("main");
  await main.link(load);
  await main.evaluate();
  return main.namespace;
}
