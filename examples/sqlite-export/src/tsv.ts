// Tab-separated text, one line for each row, escaped as PostgreSQL's COPY escapes it.

export type Cell = string | number | bigint | Uint8Array | null;

const ESCAPES: Record<string, string> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

// A spreadsheet would run text that starts with = + - or @, even after spaces or inside quotes.
// An apostrophe in front stops that. Text that starts with one gets another, so a reader can always drop the first.
const NEEDS_APOSTROPHE = /^\s*[=+\-@"']/;

export function formatCell(cell: Cell): string {
  if (cell === null) return "\\N";
  if (cell instanceof Uint8Array) return `\\\\x${Buffer.from(cell).toString("hex")}`;
  if (typeof cell !== "string") return `${cell}`;
  const escaped = cell.replace(/[\\\t\n\r]/g, (character) => ESCAPES[character]);
  return NEEDS_APOSTROPHE.test(cell) ? `'${escaped}` : escaped;
}
