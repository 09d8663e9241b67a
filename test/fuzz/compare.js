// Runs one program compiled and uncompiled.
import ts from "typescript";
import { expandFile } from "../../transformer/hosts/text/expand-file.js";
import { compile } from "../support/compile.js";
import { run } from "../support/run.js";
import { render } from "./render.js";

/** The engine wrote these, and they name variables. */
const ENGINE_MESSAGE = /Cannot destructure .*|Assignment to constant variable\./;
const REPEATED_FIELD = 91401;

/**
 * Gives `{ skipped }` for a program that is no test, and otherwise its `sites` and the uncompiled run's `events`;
 * with a `fault` and its `details`, if the rule is broken.
 */
export async function compare(program) {
  const { esm, target, route } = program;
  const settings = { esm, compilerOptions: { target: ts.ScriptTarget[target] } };
  const eventsOf = async ({ files }) => (await run(files, { esm })).map((event) => event.replace(ENGINE_MESSAGE, "…"));

  let plain;
  try {
    plain = compilePlain(render(program, { oracle: true }), settings);
  } catch {
    return { skipped: "invalid" };
  }
  const events = await eventsOf(plain);
  if (events.at(-1)?.startsWith("uncaught SyntaxError")) return { skipped: "invalid" };

  let compiled;
  try {
    compiled = (route === "text" ? compileAsText : compile)(render(program), settings);
  } catch (error) {
    return { sites: [], events, fault: "the compiler threw", details: error.stack };
  }
  const { sites, diagnostics, files } = compiled;
  // The grammar may give a struct and its parent the same new field.
  const hasGrandchild = /parent:[^]*parent:/.test(Object.values(render(program)).join(""));
  if (hasGrandchild && diagnostics[0]?.code === REPEATED_FIELD) return { skipped: "invalid" };
  if (diagnostics.length > 0)
    return { sites, events, fault: `diagnostic ${diagnostics[0].code}`, details: diagnostics[0].message };

  const actual = await eventsOf(compiled);
  const at = [...events, undefined].findIndex((event, position) => event !== actual[position]);
  if (at < 0) return { sites, events };
  const around = (list) => list.slice(Math.max(0, at - 3), at + 4).join(" | ");
  const details = `${Object.values(files).join("\n")}\nuncompiled: ${around(events)}\ncompiled:   ${around(actual)}`;
  return { sites, events, fault: "the runs differ", details };
}

/** Checking types would be a fifth of the whole run's time. */
const compilePlain = (texts, { esm, compilerOptions }) =>
  compile(texts, { esm, transform: false, compilerOptions: { ...compilerOptions, noCheck: true } });

/** As a bundler does: each file is expanded alone to TypeScript, which is then compiled with no transformer. */
function compileAsText(texts, settings) {
  const result = { sites: [], diagnostics: [] };
  const expanded = Object.entries(texts).map(([name, text]) => {
    const { sites, errors, printed } = expandFile(ts.createSourceFile(name, text, ts.ScriptTarget.Latest, true), false);
    result.sites.push(...sites);
    result.diagnostics.push(...errors.map(({ code, messageText }) => ({ code, message: messageText })));
    return [name, printed?.code ?? text];
  });
  return { ...compilePlain(Object.fromEntries(expanded), settings), ...result };
}
