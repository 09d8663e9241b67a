// A dot plot of a table's ratios, on a logarithmic scale: one line for each case, one mark for each contestant.

const WIDTH = 860;
const LEFT = 250;
const RIGHT = 30;
const TOP = 78;
const ROW = 30;
const TICKS = [0.5, 1, 2, 5, 10, 20, 50, 100, 200, 500, 1000, 2000, 5000];

// Told apart by shape as well as by colour.
const MARKS = [
  ["#0072b2", "M-6 0a6 6 0 1 0 12 0a6 6 0 1 0-12 0"],
  ["#56b4e9", "M-4.5 0a4.5 4.5 0 1 0 9 0a4.5 4.5 0 1 0-9 0"],
  ["#d55e00", "M-4-4h8v8h-8z"],
  ["#009e73", "M0-5l5 9h-10z"],
  ["#cc79a7", "M0-6l5 6l-5 6l-5-6z"],
  ["#e69f00", "M0 5l5-9h-10z"],
  ["#555555", "M-1.5-5h3v10h-3z"],
];

const escape = (text) => text.replace(/[&<>]/g, (character) => `&#${character.charCodeAt(0)};`);
const label = (x, y, text, extra = "") => `<text x="${x}" y="${y}"${extra}>${escape(text)}</text>`;
const line = (x1, y1, x2, y2, colour) => `<path d="M${x1} ${y1}L${x2} ${y2}" stroke="${colour}"/>`;
const mark = (kind, x, y) => `<path transform="translate(${x} ${y})" fill="${MARKS[kind][0]}" d="${MARKS[kind][1]}"/>`;

export function chart({ contestants, results: rows }, engine) {
  const [baseline, ...names] = contestants.map(({ name }) => name);
  const all = rows.flatMap(({ ratios }) => [...ratios.values()]);
  const [low, high] = [Math.min(...all) / 1.25, Math.max(...all) * 1.25];
  const xOf = (ratio) => Math.round(LEFT + ((WIDTH - LEFT - RIGHT) * Math.log(ratio / low)) / Math.log(high / low));
  const bottom = TOP + rows.length * ROW;

  const grid = TICKS.filter((tick) => tick >= low && tick <= high).flatMap((tick) => [
    line(xOf(tick), TOP, xOf(tick), bottom, tick === 1 ? "#222" : "#ddd"),
    label(xOf(tick), bottom + 18, `${tick}×`, ' text-anchor="middle"'),
  ]);
  const legend = names.flatMap((name, kind) => {
    const x = 26 + names.slice(0, kind).reduce((width, earlier) => width + earlier.length * 7 + 36, 0);
    return [mark(kind, x, 54), label(x + 12, 58, name)];
  });
  const plot = rows.flatMap(({ title, ratios }, row) => {
    const y = TOP + (row + 0.5) * ROW;
    const marks = names.flatMap((name, kind) => (ratios.has(name) ? mark(kind, xOf(ratios.get(name)), y) : []));
    return [label(LEFT - 10, y + 4, title, ' text-anchor="end"'), line(LEFT, y, WIDTH - RIGHT, y, "#eee"), ...marks];
  });

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${bottom + 32}"`,
    '  font-family="sans-serif" font-size="13">',
    '<rect width="100%" height="100%" fill="#fff"/>',
    label(20, 28, `Time as a multiple of ${baseline} code, on ${engine} (less is better)`, ' font-weight="bold"'),
    ...grid,
    ...legend,
    ...plot,
    "</svg>\n",
  ].join("\n");
}
