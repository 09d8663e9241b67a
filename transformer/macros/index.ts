// The table of built-in macros, by entry and exported name.
import type { Builtin, Entry } from "../modules/meaning.js";
import type { Macro } from "./call.js";
import { comptime } from "./comptime.js";
import { DEBUG } from "./debug/index.js";
import { loop } from "./loop/index.js";
import { helper, OPERATORS } from "./operators.js";
import { streamPipe } from "./pipe.js";
import { defineStruct } from "./struct/index.js";
import { THREADS } from "./thread/index.js";
import { TOOLS } from "./values.js";

const STREAMS: Record<string, Macro> = {
  ...OPERATORS,
  ...THREADS,
  streamPipe,
  streamSum: helper("sum"),
  streamMember: helper("includes"),
  streamGroupBy: helper("groupBy"),
};

const MACROS: Record<Entry, Record<string, Macro>> = {
  sync: { ...STREAMS, ...TOOLS, comptime, defineStruct, loop },
  async: STREAMS,
  debug: DEBUG,
};

export const macroOf = ({ entry, name }: Builtin): Macro | undefined =>
  Object.hasOwn(MACROS[entry], name) ? MACROS[entry][name] : undefined;
