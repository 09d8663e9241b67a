// To see each macro expand: npx stream-macros expand -p . --steps src/main.ts
import { crc32 } from "./crc.js";
import { format } from "./format.js";
import { sql } from "./sql.js";

const customer = process.argv[2] ?? "O'Brien";
const lines = [
  { item: "bolts", price: 4.5 },
  { item: "washers", price: 12 },
];

for (const { item, price } of lines) console.log(format("{item:<10}{price:>8.2}", { item, price }));

const query = sql`SELECT * FROM orders WHERE customer = ${customer} AND total > ${10}`;
console.log(query.text, JSON.stringify(query.values));

const checksum = crc32(new TextEncoder().encode("123456789"));
console.log(format("CRC-32 of 123456789: {hex}", { hex: checksum.toString(16) }));
