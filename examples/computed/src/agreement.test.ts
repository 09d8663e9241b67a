// A call of a macro is its expansion, and `strict` sees that none is left. Under another name it is the plain function.
import assert from "node:assert/strict";
import { test } from "node:test";
import { crcTable } from "./crc.js";
import { format } from "./format.js";
import { sql } from "./sql.js";

const plain = { crcTable, format, sql };
const SAMPLES = [0, -1.005, 1e21, NaN, "", "wider than its field", "{a}", "'; DROP TABLE users; --"];

test("format agrees with its function", () => {
  for (const a of SAMPLES) {
    for (const b of SAMPLES) {
      assert.equal(format("{a}{b}", { a, b }), plain.format("{a}{b}", { a, b }));
      assert.equal(
        format("{{{a:<6}}} `$ {b:>9.2}{a:.0}", { a, b }),
        plain.format("{{{a:<6}}} `$ {b:>9.2}{a:.0}", { a, b }),
      );
    }
  }
  assert.equal(format("", {}), plain.format("", {}));
});

test("sql agrees with its function", () => {
  for (const a of SAMPLES)
    assert.deepEqual(sql`SELECT '$1', ${a} -- it's\n, ${[a]}`, plain.sql`SELECT '$1', ${a} -- it's\n, ${[a]}`);
  assert.deepEqual(sql`VACUUM`, plain.sql`VACUUM`);
});

test("crcTable agrees with its function", () => {
  assert.deepEqual(crcTable(0x82f63b78), plain.crcTable(0x82f63b78));
});
