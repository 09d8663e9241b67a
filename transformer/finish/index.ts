// The last passes, in order.
import type TS from "typescript";
import type { Kit } from "../code/kit.js";
import type { ExpandRequest } from "../contract.js";
import type { Module } from "../modules/module.js";
import { updateImports } from "./imports.js";
import { layOut } from "./layout.js";
import { assignNames } from "./naming.js";
import { tidy } from "./tidy.js";

export function finish(kit: Kit, module: Module, file: TS.SourceFile, output: ExpandRequest["output"]): TS.SourceFile {
  const tidied = updateImports(kit, module, tidy(kit, file), output);
  return layOut(kit, module, assignNames(kit, module, tidied));
}
