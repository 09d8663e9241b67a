import { expect } from "vitest";
import * as helpers from "../../runtime/compiled/v1.js";
import { program, same } from "../support/same.js";

/**
 * Runs `text` compiled and not, and gives its events. Since `compiledStruct` can fall back on the general class, this
 * also expects each written class to be the one that is used, bar those named in `unused`.
 */
export async function eventsOf(text, { unused = [], ...options } = {}) {
  const passedOver = new Set();
  function compiledStruct(name, fields, structOptions, write, assumed) {
    let written;
    const used = helpers.compiledStruct(name, fields, structOptions, (...args) => (written = write(...args)), assumed);
    if (used !== written) passedOver.add(name);
    return used;
  }
  const entries = { "stream-macros/compiled/v1": { ...helpers, compiledStruct }, ...options.entries };
  const { events } = await same(typeof text === "string" ? program(text) : text, { ...options, entries });
  expect([...passedOver]).toEqual(unused);
  return events;
}
