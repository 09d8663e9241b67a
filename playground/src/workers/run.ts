// The worker that runs one program, one way.
import { format } from "node-inspect-extracted";
import * as async from "../../../runtime/async/index.js";
import * as helpers from "../../../runtime/compiled/v1.js";
import * as main from "../../../runtime/index.js";
import type { RunEvent } from "../messages.js";

/** An endless loop that prints must not swamp the page, where the button to stop it is. */
const MOST_LINES = 500;
const LONGEST_LINE = 5000;

// Copied, because a bundler's namespace has getters, which would cost a call at each use.
const MODULES = new Map<string, object>([
  ["stream-macros", { ...main }],
  ["stream-macros/async", { ...async }],
  ["stream-macros/compiled/v1", { ...helpers }],
]);

const send = (event: RunEvent): void => postMessage(event);
let lines = 0;

function print(...values: unknown[]): void {
  if (++lines <= MOST_LINES) send({ kind: "line", text: format(...values).slice(0, LONGEST_LINE) });
  else if (lines === MOST_LINES + 1) send({ kind: "line", text: `(Only the first ${MOST_LINES} lines are shown.)` });
}

function load(specifier: string): object {
  const module = MODULES.get(specifier);
  if (module) return module;
  throw new Error(`Only stream-macros and stream-macros/async can be imported here, not ${specifier}.`);
}

const describe = (error: unknown): string => `Uncaught ${error instanceof Error ? String(error) : format(error)}`;

Object.assign(console, { log: print, info: print, warn: print, error: print, debug: print });
addEventListener("unhandledrejection", ({ reason }) => print(describe(reason)));
addEventListener("error", (event) => (event.preventDefault(), print(describe(event.error))));

addEventListener("message", async ({ data: script }: MessageEvent<string>) => {
  const start = performance.now();
  let error: string | undefined;
  try {
    // Async, for a top-level `await`.
    await new Function("require", "exports", `return (async () => {${script}\n})();`)(load, {});
  } catch (thrown) {
    error = describe(thrown);
  }
  send({ kind: "end", milliseconds: performance.now() - start, error });
});
