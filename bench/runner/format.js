const threeDigits = (n) => n.toFixed(n >= 100 ? 0 : n >= 10 ? 1 : 2);

export function formatTime(ms) {
  if (ms >= 1000) return `${threeDigits(ms / 1000)} s`;
  if (ms >= 1) return `${threeDigits(ms)} ms`;
  return ms >= 0.001 ? `${threeDigits(ms * 1e3)} µs` : `${threeDigits(ms * 1e6)} ns`;
}

export function formatBytes(bytes) {
  if (bytes >= 1e6) return `${threeDigits(bytes / 1e6)} MB`;
  return bytes >= 1e3 ? `${threeDigits(bytes / 1e3)} kB` : `${Math.round(bytes)} B`;
}

export const formatRatio = (ratio) => `${threeDigits(ratio)}×`;

/** Markdown that also lines up in a terminal, followed by the targets missed. */
export function formatTable({ columns, rows, misses = [] }) {
  const widths = columns.map((column, i) => Math.max(3, column.length, ...rows.map((row) => row[i].length)));
  const rule = widths.map((width, i) => (i === 0 ? "-".repeat(width) : `${"-".repeat(width - 1)}:`));
  const pad = (cell, i) => (i === 0 ? cell.padEnd(widths[i]) : cell.padStart(widths[i]));
  const lines = [columns, rule, ...rows].map((cells) => `| ${cells.map(pad).join(" | ")} |`);
  if (misses.length > 0) lines.push("", "Targets missed:", "", ...misses.map((miss) => `- ${miss}`));
  return lines.join("\n");
}
