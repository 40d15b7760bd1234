// Graphs by Plotly, and drawings as SVG. Each is drawn only when it is in sight.

import { $, $$, h, say, svg } from "./dom.js";

const COLOURS = ["#0b2f5b", "#e08a1e", "#2a8a7a", "#a3283c", "#6f9bd1", "#7a5aa6", "#8a8f2a", "#5c6773"];
const GREY = "#5f6b7a";
const NAMED_MARKS = 8;
const MOST_MARKS = 60;
const CONFIG = { displaylogo: false, modeBarButtons: [["zoom2d", "pan2d", "resetScale2d", "toImage"]] };

/** Plotly reads tags and entities in any text. */
const plain = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");

function traceOf({ look, ...curve }) {
  const color = COLOURS[curve.colour % COLOURS.length];
  const looks = {
    line: { line: { color, width: 1.5 } },
    level: { line: { color: GREY, width: 1, dash: "dot" } },
    pinned: { line: { color: "#a9b3c0", width: 2.5 } },
    bars: { type: "bar", marker: { color } },
    point: {
      mode: "markers+text", marker: { color, size: 8 }, text: ` ${plain(curve.name)} `,
      textposition: look === "early" ? "middle right" : "middle left", cliponaxis: false, showlegend: false, hoverinfo: "x+y",
    },
  };
  return { type: "scatter", mode: "lines", name: plain(curve.name), x: curve.x, y: curve.y, ...looks[look === "early" ? "point" : look] };
}

function drawGraph(element, graph) {
  const axis = (text) => ({
    title: { text: plain(text), standoff: 6, font: { size: 12 } }, gridcolor: "#e9edf2", zeroline: false,
    linecolor: "#c5cdd8", automargin: true, hoverformat: ".5~r", exponentformat: "none",
  });
  const marks = graph.marks.length > MOST_MARKS ? [] : graph.marks;
  element.setAttribute("aria-label", `${graph.y_label} against ${graph.x_label}`);
  element.setAttribute("role", "group");
  return Plotly.react(element, graph.curves.map(traceOf), {
    width: element.clientWidth, height: element.clientHeight,
    font: { family: getComputedStyle(element).fontFamily, size: 11.5, color: "#354152" },
    margin: { l: 54, r: 12, t: 26, b: 42 },
    xaxis: { ...axis(graph.x_label), automargin: false },
    yaxis: { ...axis(graph.y_label), rangemode: marks.length ? "tozero" : "normal" },
    showlegend: true, legend: { orientation: "h", x: 0, y: 1, yanchor: "bottom" },
    modebar: { bgcolor: "#fff", color: "#a9b3c0", activecolor: COLOURS[0] },
    shapes: marks.map(([x]) => ({
      type: "line", x0: x, x1: x, yref: "paper", y0: 0, y1: 1, layer: "below",
      line: { color: "#a9b3c0", width: 1, dash: "dot" },
    })),
    annotations: (marks.length > NAMED_MARKS ? [] : marks).map(([x, name]) => ({
      x, yref: "paper", y: 0, xanchor: "left", yanchor: "bottom", showarrow: false,
      text: plain(name.slice(0, 16)), font: { color: GREY, size: 11 },
    })),
  }, CONFIG);
}

const PLACES = {
  above: [0, -5, "middle"], below: [0, 14, "middle"], on: [0, 4, "middle"],
  left: [-5, 4, "end"], right: [5, 4, "start"],
};

function drawSketch(element, sketch) {
  const [width, height] = [element.clientWidth, element.clientHeight];
  const [left, bottom, right, top] = sketch.window;
  const scale = Math.min((width - 24) / (right - left), (height - 40) / (top - bottom));
  const x = (value) => width / 2 + scale * (value - (left + right) / 2);
  const y = (value) => height / 2 - scale * (value - (bottom + top) / 2);
  const parts = sketch.parts.flatMap((part) => {
    if (!part.points) {
      const [dx, dy, anchor] = PLACES[part.place];
      return svg("text", { class: part.role, x: x(part.at[0]) + dx, y: y(part.at[1]) + dy, "text-anchor": anchor }, part.text);
    }
    const points = part.points.map(([a, b]) => `${x(a).toFixed(2)},${y(b).toFixed(2)}`);
    const ticks = part.role === "dimension" ? points.map((end) => svg("path", { class: part.role, d: `M${end}m0-4v8` })) : [];
    return [svg(part.closed ? "polygon" : "polyline", { class: part.role, points: points.join(" ") }), ...ticks];
  });
  element.replaceChildren(svg("svg", { width, height, role: "img", "aria-label": sketch.caption }, parts));
}

let run = null;
const inSight = new Set();
const drawn = new Map();

function draw(element) {
  const { graph, sketch, none } = element.dataset;
  const content = run && (graph ? run.graphs[graph] : run.sketches[sketch]);
  if (drawn.get(element) === content || !element.clientWidth) return null;
  drawn.set(element, content);
  if (sketch) say($("figcaption", element.parentElement), content?.caption ?? "");
  $(".none", element)?.remove();
  if (content) return graph ? drawGraph(element, content) : drawSketch(element, content);
  if (graph) Plotly.purge(element);
  return element.replaceChildren(h("p", { class: "none" }, run ? none : ""));
}

export function showPlots(newest) {
  run = newest;
  for (const own of $$("[data-caption]")) say(own, run?.captions[own.dataset.caption] ?? "");
  return Promise.all([...inSight].map(draw));
}

/** Those out of sight, for a moment when nothing else is to be done. */
export const showAllPlots = () => Promise.all($$("[data-graph], [data-sketch]").map(draw));

const sight = new IntersectionObserver((entries) => {
  for (const { target, isIntersecting } of entries) {
    inSight[isIntersecting ? "add" : "delete"](target);
    if (isIntersecting) draw(target);
  }
});
const size = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    drawn.delete(target);
    if (inSight.has(target)) draw(target);
  }
});
for (const element of $$("[data-graph], [data-sketch]")) {
  sight.observe(element);
  size.observe(element);
}
