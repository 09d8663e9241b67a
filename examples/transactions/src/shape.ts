import {
  end, every, more, nonEmpty,
  streamThread, take, takeWhile,
} from "stream-macros";
import type { Event } from "./log.js";

/** A begin, some posts, and a commit. */
export function isWhole(events: Event[]) {
  return streamThread(
    events,
    take(1), every((e) => e.kind === "begin"),
    more,
    takeWhile((e) => e.kind === "post"),
    nonEmpty, more,
    take(1), every((e) => e.kind === "commit"),
    end,
  );
}
