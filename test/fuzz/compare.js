// Runs one program compiled and uncompiled.
import { excuseFor } from "./excuses.js";
import { execute } from "./execute.js";
import { render } from "./render.js";
import { buildsOf, typeScriptProgram } from "./routes.js";
import { compilerOptionsOf } from "./settings.js";

/** The engine wrote these, and they name variables. */
const ENGINE_MESSAGE = /Cannot destructure .*|Assignment to constant variable\./;
const REPEATED_FIELD = 91401;
const BARE_IMPORT = /\bimport\((?![^']*webpackIgnore)/;

/** The text host compares what it printed with the tree it meant, and on a difference gives this for every site. */
const MISPRINTED = /print/;

/**
 * TypeScript refuses these programs because its own emit would get them wrong: a name declared twice, or one that is
 * captured when a field's initialiser or a parameter's default is moved.
 */
const REFUSALS = new Set([2300, 2301, 2373, 2376, 2395, 2401, 2440, 2441, 2451, 2481, 2529, 2818]);

/**
 * Gives `{ skipped }` for a program that is no test, and otherwise its `sites` and the uncompiled run's `events`;
 * with a `fault` and its `details`, if the rule is broken.
 */
export async function compare(program) {
  const { texts, oracle } = render(program);
  const outcome = await compareTexts(texts, oracle, program);
  if (!outcome.fault) return outcome;
  if (isRefused(oracle, program)) return { skipped: "refused by TypeScript" };
  const excuse = excuseFor(outcome, Object.values(oracle).join("\n"), program);
  if (excuse) return { skipped: excuse };
  return (await isMisbuilt(oracle, program)) ? { skipped: "its emitter changes its meaning" } : outcome;
}

/** Lowering can capture a name such as `Object`, and esbuild moves imports above a `require`. */
async function isMisbuilt(oracle, settings) {
  const { useDefineForClassFields: definesFields } = compilerOptionsOf(settings);
  const plainest = { ...settings, route: "emit", target: "ES2022", helpers: "inline", definesFields };
  const runs = [settings, plainest].map(async (each) => eventsOf(await buildsOf(oracle, oracle, each).plain(), each));
  const [ours, theirs] = await Promise.allSettled(runs);
  // The plainest run has the events that these settings leave out.
  return ours.value && theirs.value && `${ours.value}` !== `${comparable(theirs.value, settings)}`;
}

async function eventsOf(build, settings, plain = build) {
  const helpers = compilerOptionsOf(settings).noEmitHelpers ? (codeOf(plain).match(/\b__[a-z]\w+/g) ?? []) : [];
  const events = await execute(build.files, { esm: settings.esm, helpers });
  return comparable(
    events.map((event) => event.replace(ENGINE_MESSAGE, "…")),
    settings,
  );
}

/** Where esbuild lowers a `for await`, anyone's, it looks up `next` at every step. */
const comparable = (events, { route, target }) =>
  route === "esbuild" && target === "ES2017" ? events.filter((event) => event !== "read next") : events;

async function compareTexts(texts, oracle, settings) {
  const builds = buildsOf(texts, oracle, settings);
  const plain = await builds.plain().catch((error) => ({ error }));
  if (plain.error) return { skipped: plain.error.message };

  const events = await eventsOf(plain, settings);
  if (events.at(-1)?.startsWith("uncaught SyntaxError")) return { skipped: events.at(-1) };

  const compiled = await builds.compiled().catch((error) => ({ error }));
  const { sites = [], diagnostics, error } = compiled;
  const failed = (fault, details) => ({ sites, events, fault, details, plainCode: codeOf(plain) });
  if (error) return failed("the build threw", error.stack);
  // The grammar may give a struct and its parent the same new field.
  if (diagnostics[0]?.code === REPEATED_FIELD && /parent:[^]*parent:/.test(Object.values(texts).join("")))
    return { skipped: "a repeated field" };
  if (diagnostics.length > 0) return failed(`diagnostic ${diagnostics[0].code}`, diagnostics[0].message);
  const misprinted = sites.find(({ leftBecause }) => MISPRINTED.test(leftBecause));
  if (misprinted) return failed("the text was misprinted", misprinted.leftBecause);
  if (BARE_IMPORT.test(codeOf(compiled)) && !BARE_IMPORT.test(codeOf(plain)))
    return failed("a magic comment was lost", codeOf(compiled));

  const actual = await eventsOf(compiled, settings, plain);
  const at = [...events, undefined].findIndex((event, position) => event !== actual[position]);
  if (at < 0) return { sites, events };
  const around = (list) => list.slice(Math.max(0, at - 3), at + 4).join(" | ");
  return failed("the runs differ", `${codeOf(compiled)}\nuncompiled: ${around(events)}\ncompiled:   ${around(actual)}`);
}

/** Without the helpers that an emitter puts above it. */
const codeOf = ({ files }) =>
  Object.values(files)
    .join("\n")
    .replace(/^var __\w+ = .*(\n[ }].*)*\n/gm, "");

function isRefused(texts, settings) {
  const checked = Object.entries(texts).map(([name, text]) => [name, `// @ts-check\n${text}`]);
  const program = typeScriptProgram(Object.fromEntries(checked), { ...settings, option: "check" });
  return program.getSemanticDiagnostics().some(({ code }) => REFUSALS.has(code));
}
