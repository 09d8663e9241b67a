// Two runs that share one core are slowed alike by whatever else the machine does. So their processor times can be
// compared to a percent or two, where the clock would need hundreds of rounds.
import { spawn, spawnSync } from "node:child_process";
import { on } from "node:events";
import path from "node:path";
import { bench } from "../runner/paths.js";

const ON_ONE_CORE = ["taskset", "-c", "0"];
const canPin = spawnSync(ON_ONE_CORE[0], [...ON_ONE_CORE.slice(1), "true"]).status === 0;

export class Run {
  #process;
  #chunks;
  #output = "";

  constructor(args, cwd) {
    const node = [process.execPath, "--require", path.join(bench, "build/cpu-time.cjs"), ...args];
    const [command, ...rest] = canPin ? [...ON_ONE_CORE, ...node] : node;
    this.#process = spawn(command, rest, { cwd, stdio: ["ignore", "pipe", 2, "ipc"] });
    this.#chunks = on(this.#process.stdout, "data", { close: ["end"] });
  }

  /** Reads on, to the end of the next match. */
  async until(pattern) {
    for (;;) {
      const match = pattern.exec(this.#output);
      if (match) {
        this.#output = this.#output.slice(match.index + match[0].length);
        return match;
      }
      const { value, done } = await this.#chunks.next();
      if (done) throw new Error(`The run ended without printing ${pattern}:\n${this.#output}`);
      this.#output += value[0];
    }
  }

  async timeAtExit() {
    return Number((await this.until(/^cpu (\S+)\n/m))[1]);
  }

  timeSoFar() {
    this.#process.send("time");
    return this.timeAtExit();
  }

  stop() {
    this.#process.kill();
  }
}
