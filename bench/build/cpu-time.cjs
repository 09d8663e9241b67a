// Preloaded into a tool. Prints the processor time that it has used, when it is sent a message and when it exits.
const fs = require("node:fs");
const { isMainThread } = require("node:worker_threads");

function report() {
  const { user, system } = process.cpuUsage();
  fs.writeSync(1, `\ncpu ${(user + system) / 1000}\n`);
}

if (isMainThread && process.channel) {
  process.on("message", report).on("exit", report).channel.unref();
}
