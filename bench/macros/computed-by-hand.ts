export function formatLines(prices: number[]): number {
  let length = 0;
  for (const price of prices) length += ("bolts".padEnd(10) + price.toFixed(2).padStart(8)).length;
  return length;
}

export const makeQueries = (ids: number[]): unknown[] =>
  ids.map((id) => ({ text: "SELECT * FROM orders WHERE customer = $1 AND total > $2", values: [id, 10] }));

export function makeCrcTable(): Uint32Array {
  const table = new Uint32Array(256);
  for (let byte = 0; byte < 256; byte++) {
    let crc = byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? 0xedb88320 ^ (crc >>> 1) : crc >>> 1;
    table[byte] = crc;
  }
  return table;
}

export function gcds(numbers: number[]): number {
  let total = 0;
  for (let i = 1; i < numbers.length; i++) {
    let a = numbers[i - 1];
    let b = numbers[i];
    while (b !== 0) {
      const rest = a % b;
      a = b;
      b = rest;
    }
    total += a;
  }
  return total;
}

export function sumOfSquares(numbers: number[]): number {
  let i = 0;
  let total = 0;
  while (i < numbers.length) {
    total += numbers[i] * numbers[i];
    i++;
  }
  return total;
}
