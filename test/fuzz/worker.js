// A process that tries each seed it is sent.
import { register } from "node:module";

register("./loader.js", import.meta.url);
const { describeProgram, programOf, trial } = await import("./trial.js");

// Shrinking can leave a promise with nothing to await it.
process.on("unhandledRejection", () => {});
process.on("message", async ({ seed, show }) => {
  if (show) console.log(describeProgram(programOf(seed)));
  process.send(await trial(seed));
});
process.send("ready");
