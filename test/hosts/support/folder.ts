// A user's folder, and the commands that they type in it.
import { spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import path from "node:path";

export class Folder {
  readonly path: string;

  constructor(location: string, files = {}) {
    this.path = location;
    fs.mkdirSync(location, { recursive: true });
    this.write(files);
  }

  /** An object is written as JSON, and null deletes. */
  write(files) {
    for (const [name, content] of Object.entries(files)) {
      const file = this.at(name);
      const isText = typeof content === "string" || Buffer.isBuffer(content);
      fs.mkdirSync(path.dirname(file), { recursive: true });
      if (content === null) fs.rmSync(file);
      else fs.writeFileSync(file, isText ? content : JSON.stringify(content, null, 2));
    }
  }

  at(name: string) {
    return path.join(this.path, name);
  }

  has(name: string) {
    return fs.existsSync(this.at(name));
  }

  read(name: string) {
    return fs.readFileSync(this.at(name), "utf8");
  }

  /** Finds commands as npx does. */
  start(command: string, ...args: string[]) {
    const inherited = Object.entries(process.env).filter(
      ([name]) => !/^(VITEST|NODE_(ENV|PATH)$|FORCE_COLOR$)/.test(name),
    );
    const bins = [this.path, path.dirname(this.path)].map((folder) => path.join(folder, "node_modules/.bin"));
    const system = process.env.PATH.split(path.delimiter).filter((folder) => !folder.endsWith(".bin"));
    const env = { ...Object.fromEntries(inherited), NO_COLOR: "1", PATH: [...bins, ...system].join(path.delimiter) };
    const child = spawn(command, args, { cwd: this.path, env, stdio: ["ignore", "pipe", "pipe"] });
    child.stdout.setEncoding("utf8");
    child.stderr.setEncoding("utf8");
    return child;
  }

  async attempt(command: string, ...args: string[]) {
    const child = this.start(command, ...args);
    const printed = { stdout: "", stderr: "" };
    for (const stream of ["stdout", "stderr"]) child[stream].on("data", (text) => (printed[stream] += text));
    const [status] = await once(child, "close");
    return { status, ...printed, output: printed.stdout + printed.stderr };
  }

  /** The standard output of a command that must succeed. */
  async run(command: string, ...args: string[]) {
    const { status, stdout, output } = await this.attempt(command, ...args);
    if (status !== 0) throw new Error(`${[command, ...args].join(" ")} ended with ${status}:\n${output}`);
    return stdout;
  }

  /** All that is printed by a command that must fail. */
  async fail(command: string, ...args: string[]) {
    const { status, output } = await this.attempt(command, ...args);
    if (status === 0) throw new Error(`${[command, ...args].join(" ")} succeeded:\n${output}`);
    return output;
  }

  /** The value that a program prints as JSON. */
  async execute(file: string) {
    return JSON.parse(await this.run("node", "--enable-source-maps", file));
  }
}
