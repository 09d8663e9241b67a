import { createActor, createMachine } from "xstate";
import type { Event } from "./inputs.js";

const machine = createMachine({
  initial: "idle",
  states: {
    idle: { on: { begin: "open", "*": "failed" } },
    open: { on: { write: {}, commit: "idle", rollback: "idle", "*": "failed" } },
    failed: { type: "final" },
  },
});

export function transactions(log: Event[]): boolean {
  const actor = createActor(machine).start();
  for (const event of log) actor.send(event);
  return actor.getSnapshot().value === "idle";
}
