// A process that tries each batch of seeds it is sent.
import { register } from "node:module";

register("./loader.js", import.meta.url);
const { describeProgram, trial } = await import("./trial.js");
const { programOf } = await import("./programs.js");

// Shrinking can leave a promise with nothing to await it.
process.on("unhandledRejection", () => {});
process.on("disconnect", () => process.exit());
process.on("message", ({ seeds, pattern, show }) => {
  if (show) console.log(describeProgram(programOf(seeds[0], pattern)));
  // Together, so that there is work to do while esbuild's process does its own.
  Promise.all(seeds.map((seed) => trial(seed, pattern))).then(
    (results) => process.send({ results, memory: process.memoryUsage.rss() }),
    (error) => process.send({ crash: error.stack }),
  );
});
process.send("ready");
