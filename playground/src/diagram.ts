// Draws the states of a thread or a pattern.
import { graphlib, layout } from "@dagrejs/dagre";
import type { Diagram } from "../../transformer/contract.js";
import { html, svg } from "./dom.js";

const RADIUS = 13;
const CHARACTER = { width: 7.3, height: 16 };
const LONGEST_LABEL = 24;
const MOST_LINES = 4;
const MOST_STATES = 60;
/** Below this, the diagram scrolls in place of shrinking. */
const LEAST_SCALE = 0.75;

interface Point {
  readonly x: number;
  readonly y: number;
}

type Edge = Diagram["edges"][number];

/** That of the widest thread or pattern at `position`. Elsewhere, the first in the file. */
export function diagramAt(diagrams: readonly Diagram[], position: number): Diagram | undefined {
  const around = diagrams.filter(({ start, length }) => start <= position && position <= start + length);
  return around.sort((a, b) => b.length - a.length)[0] ?? diagrams[0];
}

export function draw(diagram: Diagram | undefined): Element {
  if (!diagram) return html("p", { textContent: "A thread or a pattern is drawn here." });
  const { states, edges } = diagram;
  if (states.length > MOST_STATES)
    return html("p", { textContent: `It has ${states.length} states, too many to draw.` });

  // dagre leaves room for a loop, but draws none worth looking at; so each state's box holds its own.
  const loopsOf = (state: number): Edge[] => edges.filter(({ from, to }) => from === state && to === state);
  const between = edges.filter(({ from, to }) => from !== to);
  const graph = new graphlib.Graph({ multigraph: true });
  graph.setGraph({ rankdir: "LR", nodesep: 16, edgesep: 12, ranksep: 24, marginx: 2 * RADIUS, marginy: 4 });
  states.forEach((_state, id) => {
    const labels = loopsOf(id).flatMap(linesOf);
    const above = labels.length > 0 ? 2 * RADIUS + labels.length * CHARACTER.height : 0;
    graph.setNode(`${id}`, { width: 2 * RADIUS, height: 2 * (RADIUS + above) });
  });
  between.forEach((edge, id) => {
    const lines = linesOf(edge);
    const width = Math.max(...lines.map(({ length }) => length)) * CHARACTER.width;
    const size = { width, height: lines.length * CHARACTER.height };
    graph.setEdge(`${edge.from}`, `${edge.to}`, { ...size, labelpos: "l", labeloffset: 2 }, `${id}`);
  });
  layout(graph);

  const centreOf = (state: number): Point => graph.node(`${state}`);
  const links = between.flatMap((edge, id) => {
    const { points, x, y } = graph.edge(`${edge.from}`, `${edge.to}`, `${id}`) as Point & { points: Point[] };
    return [
      arrow(curve(centreOf(edge.from), points.slice(1, -1), centreOf(edge.to)), edge.consumes),
      label([edge], { x, y }),
    ];
  });
  const { x, y } = centreOf(0);
  const { width = 0, height = 0 } = graph.graph();
  const words = edges.map(({ from, to, label }) => `${from} to ${to} on ${label}`).join("; ");
  const style = `width: clamp(${width * LEAST_SCALE}px, 100%, ${width * 1.15}px)`;
  const head = { id: "head", viewBox: "0 0 8 8", refX: 8, refY: 4, markerWidth: 6, markerHeight: 6, orient: "auto" };
  return svg(
    "svg",
    { viewBox: `0 0 ${width} ${height}`, style, role: "img", "aria-label": `${states.length} states: ${words}` },
    svg("marker", head, svg("path", { d: "M0 0L8 4L0 8z" })),
    arrow(`M${x - 2.6 * RADIUS} ${y}H${x - RADIUS}`, true),
    ...links,
    ...states.flatMap(({ accepts }, id) => [...loops(centreOf(id), loopsOf(id)), ...state(centreOf(id), id, accepts)]),
  );
}

/** One for each alternative. */
function linesOf({ label }: Edge): string[] {
  const lines = label.split(/ (?=or )/);
  const shown = lines.length > MOST_LINES ? [...lines.slice(0, MOST_LINES - 1), "or …"] : lines;
  return shown.map((line) => (line.length > LONGEST_LABEL ? `${line.slice(0, LONGEST_LABEL - 1)}…` : line));
}

function label(edges: readonly Edge[], { x, y }: Point): Element {
  const lines = edges.flatMap(linesOf);
  const top = y - ((lines.length - 1) / 2) * CHARACTER.height;
  const texts = lines.map((line, i) => svg("text", { x, y: top + i * CHARACTER.height }, line));
  return svg("g", {}, svg("title", {}, edges.map((edge) => edge.label).join("\n")), ...texts);
}

const arrow = (d: string, consumes: boolean): Element =>
  svg("path", { d, class: consumes ? "" : "passes", "marker-end": "url(#head)" });

function state({ x, y }: Point, id: number, accepts: boolean): Element[] {
  const radii = accepts ? [RADIUS, RADIUS - 3] : [RADIUS];
  return [...radii.map((r) => svg("circle", { cx: x, cy: y, r })), svg("text", { x, y }, `${id}`)];
}

function loops({ x, y }: Point, edges: readonly Edge[]): Element[] {
  if (edges.length === 0) return [];
  const [side, foot, top] = [RADIUS / 2, y - RADIUS * 0.87, y - RADIUS * 3];
  return [
    arrow(`M${x - side} ${foot}C${x - 3 * side} ${top} ${x + 3 * side} ${top} ${x + side} ${foot}`, edges[0].consumes),
    label(edges, { x, y: top + 6 - (edges.flatMap(linesOf).length / 2) * CHARACTER.height }),
  ];
}

/** From the rim of one state to that of another, rounding each corner on the way. */
function curve(from: Point, corners: readonly Point[], to: Point): string {
  const rim = (centre: Point, towards: Point): Point => {
    const scale = RADIUS / Math.hypot(towards.x - centre.x, towards.y - centre.y);
    return { x: centre.x + (towards.x - centre.x) * scale, y: centre.y + (towards.y - centre.y) * scale };
  };
  const [start, end] = [rim(from, corners[0]), rim(to, corners.at(-1)!)];
  const points = [start, ...corners, end];
  const middle = (a: Point, b: Point): string => `${(a.x + b.x) / 2} ${(a.y + b.y) / 2}`;
  const bends = corners.map(
    (corner, i) => `L${middle(points[i], corner)}Q${corner.x} ${corner.y} ${middle(corner, points[i + 2])}`,
  );
  return `M${start.x} ${start.y}${bends.join("")}L${end.x} ${end.y}`;
}
