import { parseArgs } from "node:util";
import { refusal } from "./failure.js";

export const HELP = `Usage:
  stream-macros expand FILE...                     print files with their macros expanded
  stream-macros expand -p tsconfig.json --out DIR  expand a project into DIR, ready for tsc -p DIR
  stream-macros remap DIR                          after that tsc, point its source maps at your sources
  stream-macros check [-p PATH] [FILE...]          report the errors that a build would, and write nothing

Options of expand:
  -p, --project PATH  a tsconfig.json or its folder; for FILE, the nearest one by default
  -o, --out DIR       where the project's expansion goes; sources are never overwritten
      --explain       print no code, but list each macro as rewritten, or as left and why
      --steps         print no file, but show each macro's expansion, one step at a time
      --strict        fail at each macro that stays a run-time call

check takes -p, which is the nearest tsconfig.json by default, and --strict.

  -h, --help          print this
  -v, --version       print the version

Exit code: 0 on success, 1 for an error in the project, 2 for an error in the command.`;

export interface ExpandCommand {
  /** `check` expands too, and keeps only the errors. */
  readonly name: "expand" | "check";
  readonly files: readonly string[];
  readonly project?: string;
  readonly out?: string;
  readonly explain?: boolean;
  readonly steps?: boolean;
  readonly strict?: boolean;
}

export type Command =
  | ExpandCommand
  | { readonly name: "remap"; readonly folder: string }
  | { readonly name: "help" }
  | { readonly name: "version" };

const OPTIONS = {
  project: { type: "string", short: "p" },
  out: { type: "string", short: "o" },
  explain: { type: "boolean" },
  steps: { type: "boolean" },
  strict: { type: "boolean" },
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "v" },
} as const;

export function parseCommand(args: string[]): Command {
  const { values, positionals } = parse(args);
  const [name, ...files] = positionals;
  if (values.help) return { name: "help" };
  if (values.version) return { name: "version" };

  if (name === "remap") {
    if (files.length !== 1 || Object.keys(values).length > 0) throw misuse("remap takes one folder, and no options.");
    return { name, folder: files[0] };
  }
  if (name !== "expand" && name !== "check") {
    throw misuse(name ? `There is no command ${JSON.stringify(name)}.` : "Name a command.");
  }
  if (values.out === "" || values.project === "") throw misuse("A path cannot be empty.");
  if (name === "check") {
    const other = Object.keys(values).find((option) => option !== "project" && option !== "strict");
    if (other) throw misuse(`--${other} is an option of expand. check takes -p and --strict.`);
    return { name, files, ...values };
  }
  if (values.out !== undefined && (files.length > 0 || values.project === undefined)) {
    throw misuse("--out expands a whole project: give it -p, and no files.");
  }
  if (files.length === 0 && values.project === undefined) throw misuse("Name a file, or a project with -p.");
  if (files.length === 0 && values.out === undefined && !values.explain && !values.steps) {
    throw misuse("Say what to do with the project: --out DIR or --explain.");
  }
  return { name, files, ...values };
}

function parse(args: string[]): ReturnType<typeof parseArgs<{ options: typeof OPTIONS; allowPositionals: true }>> {
  try {
    return parseArgs({ args, options: OPTIONS, allowPositionals: true });
  } catch (error) {
    // Node goes on to explain "--", which is seldom what was meant.
    throw misuse(`${(error as Error).message.split(/\.\s/)[0]}.`);
  }
}

function misuse(fault: string): Error {
  return refusal(`${fault} See stream-macros --help.`);
}
