// The table of built-in macros, by entry and exported name.
import type { Builtin, Entry } from "../modules/meaning.js";
import type { Macro } from "./call.js";
import { DEBUG } from "./debug/index.js";
import { helper, OPERATORS } from "./operators.js";
import { streamPipe } from "./pipe.js";
import { defineStruct } from "./struct/index.js";
import { explainStreamThread, lambdaStreamThread, streamThread } from "./thread/index.js";
import { defineMacro, firstValue, values } from "./values.js";

const STREAMS: Record<string, Macro> = {
  ...OPERATORS,
  streamPipe,
  streamThread,
  lambdaStreamThread,
  explainStreamThread,
  streamSum: helper("sum"),
  streamMember: helper("includes"),
  streamGroupBy: helper("groupBy"),
};

const MACROS: Record<Entry, Record<string, Macro>> = {
  sync: { ...STREAMS, defineMacro, values, firstValue, defineStruct },
  async: STREAMS,
  debug: DEBUG,
};

export const macroOf = ({ entry, name }: Builtin): Macro | undefined =>
  Object.hasOwn(MACROS[entry], name) ? MACROS[entry][name] : undefined;
