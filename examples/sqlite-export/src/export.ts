import { closeSync, openSync, renameSync, rmSync, writeFileSync } from "node:fs";
import type { Statement } from "sql.js";
import { chunk, join, map, streamPipe, sum, tap } from "stream-macros";
import { formatCell, type Cell } from "./tsv.js";

const LINES_PER_WRITE = 1000;

// SQLite's integers have more bits than a number holds. The typings of sql.js lack the option for that.
type Exact = { get(parameters: null, options: { useBigInt: true }): Cell[] };

function* rowsOf(statement: Statement): Generator<Cell[]> {
  try {
    while (statement.step()) yield (statement as Exact).get(null, { useBigInt: true });
  } finally {
    statement.free();
  }
}

const formatLine = (row: Cell[]): string => `${streamPipe(row, map(formatCell), join("\t"))}\n`;

/** Holds one batch of lines at a time, however many rows there are. Gives their number. */
function writeRows(statement: Statement, file: number): number {
  writeFileSync(file, formatLine(statement.getColumnNames()));
  return streamPipe(
    rowsOf(statement),
    map(formatLine),
    chunk(LINES_PER_WRITE),
    tap((lines) => writeFileSync(file, lines.join(""))),
    map((lines) => lines.length),
    sum(),
  );
}

/** A query that fails half way leaves any earlier file at `path` as it was. */
export function exportRows(statement: Statement, path: string): number {
  const partial = `${path}.${process.pid}.partial`;
  const file = openSync(partial, "wx");
  try {
    let count;
    try {
      count = writeRows(statement, file);
    } finally {
      closeSync(file);
    }
    renameSync(partial, path);
    return count;
  } finally {
    rmSync(partial, { force: true });
  }
}
