"use strict";
// The marks of a panel. No name from the data reaches an ECharts series or template.

const DASHES = { SOLID: [], DASHED: [7, 4], DOTTED: [2, 3], DASH_DOT: [8, 3, 2, 3] };
const SYMBOLS = { SOLID: "circle", DASHED: "diamond", DOTTED: "rect", DASH_DOT: "triangle" };
const SWATCH_MARKERS = {
  SOLID: "M9.5 6a3.5 3.5 0 1 0 7 0a3.5 3.5 0 1 0 -7 0",
  DASHED: "M8.5 6l4.5 -4.5l4.5 4.5l-4.5 4.5z",
  DOTTED: "M10 3h6v6h-6z",
  DASH_DOT: "M9 10l4 -8l4 8z",
};

const isLine = (series) => series.shape === "CURVE" || series.shape === "TRACE";
const isBounded = (points, i) => Number.isFinite(points.lower[i]) && Number.isFinite(points.upper[i]);

/** The sample of a series in the legend and in tooltips. */
function swatch(series) {
  const element = (tag, attributes) => {
    const made = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => made.setAttribute(name, value));
    return made;
  };
  const { colour, pattern } = series.style;
  const svg = element("svg", { width: 26, height: 12, "aria-hidden": true });
  if (isLine(series) || series.shape === "WHISKERS") {
    const dashes = isLine(series) ? DASHES[pattern].join(" ") : "";
    svg.append(element("path", { d: "M0 6h26", stroke: colour, "stroke-width": 2, "stroke-dasharray": dashes || "none" }));
  }
  if (!isLine(series)) {
    svg.append(element("path", { d: SWATCH_MARKERS[pattern], fill: colour }));
  }
  return svg;
}

function placed(panel, x, y) {
  const point = [position(panel.x, x), position(panel.y, y)];
  return panel.sideways ? point.reverse() : point;
}

/** Where point `i` is drawn. Equal values are spread by Roberts' R2 sequence, as in Jitter.java. */
function marked(panel, { points, jitter, shape }, i) {
  const x = points.x[i] + jitter.x * (2 * ((i * 0.7548776662466927) % 1) - 1);
  const y = points.y[i] + jitter.y * (2 * ((i * 0.5698402909980532) % 1) - 1);
  return shape === "STRAYS" ? [within(panel.x, x), within(panel.y, y)] : placed(panel, x, y);
}

/** The unbroken runs of points that have an interval, as lists of their positions. */
function boundedRuns(points) {
  const runs = [[]];
  points.x.forEach((_, i) => (isBounded(points, i) ? runs[runs.length - 1].push(i) : runs.push([])));
  return runs.filter((run) => run.length > 0);
}

/** Bands or bars, drawn as one item so that zooming never filters them out. */
function intervalOption(panel, series) {
  const { x, lower, upper } = series.points;
  const colour = series.style.colour;
  const renderItem = (_, api) => {
    const at = (bound) => (i) => api.coord(placed(panel, x[i], bound[i]));
    const runs = boundedRuns(series.points);
    const children =
      series.shape === "CURVE"
        ? runs.map((run) => ({
            type: "polygon",
            shape: { points: run.map(at(lower)).concat(run.map(at(upper)).reverse()) },
            style: { fill: colour, opacity: 0.16 },
          }))
        : runs.flat().map((i) => ({
            type: "polyline",
            shape: { points: [at(lower)(i), at(upper)(i)] },
            style: { stroke: colour, fill: "none", lineWidth: 2 },
          }));
    return { type: "group", children };
  };
  const anchor = placed(panel, panel.x.min, panel.y.min);
  const z = series.shape === "CURVE" ? 2 : 4;
  return { type: "custom", renderItem, data: [anchor], clip: true, silent: true, z, tooltip: { show: false } };
}

function markOption(panel, series) {
  const { colour, pattern } = series.style;
  const data = series.points.x.map((_, i) => marked(panel, series, i));
  if (isLine(series)) {
    const type = pattern === "SOLID" ? "solid" : DASHES[pattern];
    return {
      type: "line",
      data,
      symbol: "none",
      silent: true,
      z: series.shape === "TRACE" ? 3 : 4,
      lineStyle: { color: colour, width: series.weight, type },
      emphasis: { disabled: true },
    };
  }
  return {
    type: "scatter",
    data,
    progressive: 0,
    symbol: SYMBOLS[pattern],
    symbolSize: series.weight * (pattern === "DASHED" ? 1.3 : 1.05),
    z: series.shape === "CLOUD" ? 3 : 5,
    itemStyle: { color: colour, opacity: series.opacity },
    tooltip: { trigger: "item" },
  };
}

function ruleOption(panel, rule) {
  return {
    type: "line",
    data: [placed(panel, panel.x.min, rule), placed(panel, panel.x.max, rule)],
    symbol: "none",
    silent: true,
    z: 1,
    lineStyle: { color: MUTED, width: 1 },
    emphasis: { disabled: true },
    tooltip: { show: false },
  };
}

/** The marks come first, so that a mark's index is that of its series in `shown`. */
function seriesOptions(panel, shown) {
  return [
    ...shown.map((series) => markOption(panel, series)),
    ...shown.filter((series) => series.points.lower.length > 0).map((series) => intervalOption(panel, series)),
    ...panel.rules.map((rule) => ruleOption(panel, rule)),
    ...[panel.x, panel.y]
      .filter((axis) => axis.kind === "LOG")
      .map((axis) => logGridOption(axis, (axis === panel.x) !== panel.sideways, placed(panel, panel.x.min, panel.y.min))),
  ];
}
