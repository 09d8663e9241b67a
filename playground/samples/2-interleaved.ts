// Watch interleaved requests.
import { either, forEach, optional, repeat, sequence, streamPipe, violations } from "stream-macros";

type Event = { id: string; at: number; type: "sent" | "retried" | "answered" | "refused" };

const events: Event[] = [
  { id: "a", at: 0, type: "sent" },
  { id: "b", at: 10, type: "sent" },
  { id: "a", at: 20, type: "answered" },
  { id: "c", at: 30, type: "refused" },
  { id: "d", at: 900, type: "sent" },
  { id: "d", at: 910, type: "refused" },
];

streamPipe(
  events,
  violations(
    { by: (e) => e.id, within: 500, time: (e) => e.at },
    sequence({ type: "sent" }, optional({ type: "retried" }), either({ type: "answered" }, { type: "refused" })),
    repeat,
  ),
  forEach(({ key, reason }) => console.log(key, reason)),
);
