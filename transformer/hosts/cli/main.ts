#!/usr/bin/env node
import { PACKAGE_VERSION } from "../package.js";
import { HELP, parseCommand, type Command } from "./arguments.js";
import { Failure, refusal } from "./failure.js";

/** Loads the compiler only for the commands that need it. */
async function run(command: Command): Promise<void> {
  switch (command.name) {
    case "help":
      return console.log(HELP);
    case "version":
      return console.log(PACKAGE_VERSION);
    case "expand":
    case "check":
      return (await import("./expand.js")).runExpand(command);
    case "remap":
      return (await import("./remap.js")).runRemap(command.folder);
  }
}

// A reader such as `head` may leave early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

try {
  await run(parseCommand(process.argv.slice(2)));
} catch (error) {
  const failure = error instanceof Error && "syscall" in error ? refusal(error.message) : error;
  if (!(failure instanceof Failure)) throw error;
  console.error(failure.message);
  process.exitCode = failure.exitCode;
}
