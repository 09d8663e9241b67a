// CRC-32, whose table is computed at build time for whichever polynomial is asked for.
import { comptime, defineMacro, loop } from "stream-macros";

const entryOf = (byte: number, polynomial: number): number =>
  loop([byte, 8], (recur, crc, bits) =>
    bits === 0 ? crc : recur(crc & 1 ? polynomial ^ (crc >>> 1) : crc >>> 1, bits - 1),
  );

export const crcTable = defineMacro((polynomial: number) =>
  comptime(() => Uint32Array.from({ length: 256 }, (_, byte) => entryOf(byte, polynomial))),
);

const TABLE = crcTable(0xedb88320);

export function crc32(bytes: Uint8Array): number {
  let crc = ~0;
  for (const byte of bytes) crc = TABLE[(crc ^ byte) & 0xff] ^ (crc >>> 8);
  return ~crc >>> 0;
}
