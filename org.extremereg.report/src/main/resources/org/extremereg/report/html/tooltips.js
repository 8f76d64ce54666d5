"use strict";
// Tooltips are built as elements from text nodes, so that a name is never read as markup.

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/** Outside KNIME, the values of rows are rounded; Panel.showsRows has the same rule. */
const isRounded = (panel, { shape }) =>
  typeof RowSelection === "undefined" &&
  (["DATE", "PERIOD"].includes(panel.x.kind) || ["CLOUD", "TRACE", "STRAYS"].includes(shape));

/** A rounded value says so. One that lay beyond its axis is known only as far as the edge. */
function markText(axis, value, rounded) {
  const vague = rounded && axis.kind !== "CATEGORY" && axis.kind !== "DATE";
  return (!vague ? "" : value <= axis.min ? "≤ " : value >= axis.max ? "≥ " : "≈ ") + valueText(axis, value);
}

/** Thinned lines keep different points, so a line that has none at `x` says where its value is from. */
function tipLine(panel, series, i, x) {
  const { y, lower, upper } = series.points;
  const text = (value) => valueText(panel.y, value);
  const interval = isBounded(series.points, i) ? ` (${text(lower[i])} to ${text(upper[i])})` : "";
  const value = Number.isFinite(y[i]) ? markText(panel.y, y[i], isRounded(panel, series)) + interval : "no estimate";
  const where = series.points.x[i] === x ? "" : ` at ${valueText(panel.x, series.points.x[i])}`;
  return element("div", "", swatch(series), `${series.name}: `, element("b", "", value), where);
}

function tipHeading(panel, series, x) {
  const label = panel.sideways ? "" : `${panel.x.label}: `;
  return element("div", "", label + markText(panel.x, x, isRounded(panel, series)));
}

function nearest(values, target) {
  return values.reduce((best, v, i) => (Math.abs(v - target) < Math.abs(values[best] - target) ? i : best), 0);
}

/** Over a marker: that point. Elsewhere: every line at the pointer's x. */
function tooltipOption(panel, shown) {
  const formatter = (hovered) => {
    const first = Array.isArray(hovered) ? hovered[0] : hovered;
    const series = shown[first.seriesIndex];
    const x = series.points.x[first.dataIndex];
    const lines = isLine(series)
      ? shown.filter(isLine).map((line) => tipLine(panel, line, nearest(line.points.x, x), x))
      : [tipLine(panel, series, first.dataIndex, x)];
    return element("div", "tip", tipHeading(panel, series, x), ...lines);
  };
  return { trigger: shown.some(isLine) ? "axis" : "item", confine: true, transitionDuration: 0, formatter };
}
