// The contestants that most tables have.
import type { Contestant } from "./table.js";

export const byHand: Contestant = { name: "hand-written", module: "hand-written" };
export const compiled: Contestant = { name: "compiled", module: "macros", compiled: true };
export const uncompiled: Contestant = { name: "uncompiled", module: "macros" };
