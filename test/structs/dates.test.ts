import fc from "fast-check";
import { expect, test } from "vitest";
import { deserialize, serialize } from "../../runtime/index.js";
import { SEEDED } from "../values/arbitraries.js";

const read = (value) => deserialize(JSON.stringify({ $type: "Date", value }));

test.each([
  ["2001-09-09T01:46:40Z", "2001-09-09T01:46:40.000Z"],
  ["2001-09-09t01:46:40.5z", "2001-09-09T01:46:40.500Z"],
  ["2001-09-09 01:46:40.123999999+00:00", "2001-09-09T01:46:40.123Z"],
  ["2001-09-09T01:46:40-00:00", "2001-09-09T01:46:40.000Z"],
  ["2000-02-29T23:30:00-05:45", "2000-03-01T05:15:00.000Z"],
  ["0001-01-01T00:00:00+23:59", "0000-12-31T00:01:00.000Z"],
  ["2016-12-31T23:59:60Z", "2017-01-01T00:00:00.000Z"],
  ["2017-01-01T08:59:60.25+09:00", "2017-01-01T00:00:00.250Z"],
  ["+275760-09-13T00:00:00.000Z", "+275760-09-13T00:00:00.000Z"],
  ["-271821-04-20T00:00:00.000Z", "-271821-04-20T00:00:00.000Z"],
])("%s is %s", (text, expected) => {
  expect(read(text).toISOString()).toBe(expected);
});

test.each([
  ...["2001-09-09T01:46:40", "2001-09-09", "2001-09-09T01:46Z", "2001-09-09T01:46:40+0200", "9 Sep 2001 01:46:40 GMT"],
  ...["2001-02-29T00:00:00Z", "2001-04-31T00:00:00Z", "2001-13-01T00:00:00Z", "2001-01-00T00:00:00Z"],
  ...["2001-09-09T24:00:00Z", "2001-09-09T01:60:00Z", "2001-09-09T01:46:60Z", "2001-09-09T01:46:40+24:00"],
  ...["2001-09-09T01:46:40.Z", "2001-09-09T01:46:40Z\n", "+275760-09-13T00:00:00.001Z", 1e12],
])("%j is refused, with the form that is expected", (text) => {
  expect(() => read(text)).toThrow(/^Cannot deserialize \$: not a valid "Date": expected an RFC 3339 .* with a zone/);
});

test("every date that can be written comes back", () => {
  const survives = (date) => Object.is(deserialize(serialize(date)).getTime(), date.getTime());
  fc.assert(fc.property(fc.date(), survives), SEEDED);
});
