"use strict";
// Axes, and how their values are written. A log axis is a linear axis of logarithms.

const INK = "#1f2933";
const MUTED = "#52606d";
const GRID = "#e8ebee";
const WIDEST_NAME = 220;
const NARROWEST_NAME = 36;

/** Thousands are separated on all of an axis or none of it, so that years stay years. */
const grouped = (axis) => axis.kind !== "PERIOD" && Math.max(-axis.min, axis.max) >= 1e4;

function written(value, digits, useGrouping) {
  const size = Math.abs(value);
  const rounded = Number(value.toPrecision(digits));
  const text =
    size >= 1e12 || (size > 0 && size < 1e-5)
      ? rounded.toExponential()
      : rounded.toLocaleString("en-US", { maximumFractionDigits: 20, useGrouping });
  return text.replace(/-/g, "−");
}

/** Where a value lies on the axis. What lies far outside it is drawn just as far as needed. */
function position(axis, value) {
  const scaled = (v) => (axis.kind === "LOG" ? Math.log10(Math.max(v, 0)) : v);
  const [min, max] = [scaled(axis.min), scaled(axis.max)];
  const reach = 100 * (max - min);
  return Math.max(min - reach, Math.min(max + reach, scaled(value)));
}

/** The position of a value, or of the edge that it lies beyond, with room for a marker. */
function within(axis, value) {
  const [min, max] = [position(axis, axis.min), position(axis, axis.max)];
  const inset = 0.012 * (max - min);
  return Math.max(min + inset, Math.min(max - inset, position(axis, value)));
}

/** A value in the data's units, with enough digits to tell it from its neighbours on the axis. */
function valueText(axis, value) {
  switch (axis.kind) {
    case "CATEGORY":
      return axis.categories[Math.min(Math.round(value), axis.categories.length - 1)];
    case "DATE":
      return new Date(value).toISOString().replace("T", " ").replace(/( 00:00)?:00\.000Z$|(\.000)?Z$/, "");
    case "PERIOD":
      return written(value, 15, false);
    default: {
      const offset = Math.log10(Math.abs(value) / (axis.max - axis.min));
      const whole = Math.abs(value) < 1e12 ? Math.floor(Math.log10(Math.abs(value))) + 1 : 0;
      return written(value, Math.min(15, Math.max(4, whole, 4 + Math.floor(offset))), grouped(axis));
    }
  }
}

function textWidth(text) {
  return echarts.format.getTextRect(text, "11px sans-serif").width;
}

/** The text with its middle left out until it fits, since its end tells categories apart. */
function fitted(text, width) {
  const letters = Array.from(text);
  let shown = text;
  for (let keep = letters.length - 1; keep > 2 && textWidth(shown) > width; keep--) {
    shown = letters.slice(0, Math.ceil(keep / 2)).join("") + "…" + letters.slice(-Math.floor(keep / 2)).join("");
  }
  return shown;
}

/** An axis's label, on two lines if it is too long for one. */
function labelLines(label, width) {
  const words = label.split(" ");
  if (textWidth(label) <= width || words.length < 2) {
    return [fitted(label, width)];
  }
  const splits = words.slice(1).map((_, k) => [words.slice(0, k + 1).join(" "), words.slice(k + 1).join(" ")]);
  const longer = (lines) => Math.max(...lines.map(textWidth));
  return splits.reduce((best, lines) => (longer(lines) < longer(best) ? lines : best)).map((line) => fitted(line, width));
}

function tickText(axis, at) {
  // Rounding error leaves a tick that should be zero just beside it.
  const noise = Math.abs(at) < 1e-12 * (axis.max - axis.min);
  return written(noise ? 0 : at, 14, grouped(axis));
}

/** The room that the labels of an axis up the side need. */
function sideWidth(axis) {
  if (axis.kind === "CATEGORY") {
    return Math.min(WIDEST_NAME, Math.max(...axis.categories.map(textWidth)));
  }
  if (axis.kind === "LOG") {
    return Math.max(textWidth(written(axis.min, 1, true)), textWidth(written(axis.max, 2, true))) + 4;
  }
  const step = 10 ** Math.floor(Math.log10((axis.max - axis.min) / 5));
  const tick = (value) => tickText(axis, (Math.floor(value / step / 10) * 10 + 5) * step);
  return Math.max(textWidth(tick(axis.min)), textWidth(tick(axis.max))) + 4;
}

/**
 * The ECharts axes for one axis. Marks always lie on the first, a numeric one; names get a second,
 * so that marks can stand beside one another within a category.
 */
function axisOptions(axis, { name, length, bottom, nameGap, nameWidth }) {
  const base = {
    name,
    nameLocation: "middle",
    nameGap,
    nameTextStyle: { color: INK, fontSize: 12, lineHeight: 13 },
    axisLine: { show: false, onZero: false },
    axisTick: { show: false },
  };
  const label = { color: MUTED, fontSize: 11, hideOverlap: true };
  const range = { min: position(axis, axis.min), max: position(axis, axis.max) };
  if (axis.kind === "CATEGORY") {
    const each = length / axis.categories.length - 4;
    const room = bottom ? Math.max(NARROWEST_NAME, each) : nameWidth;
    const formatter = (index) => fitted(axis.categories[index], room);
    return [
      { ...range, type: "value", show: false, inverse: !bottom },
      {
        ...base,
        type: "category",
        position: bottom ? "bottom" : "left",
        inverse: !bottom,
        data: axis.categories.map((_, index) => String(index)),
        axisLabel: { ...label, interval: bottom && each < NARROWEST_NAME ? "auto" : 0, hideOverlap: false, formatter },
        splitLine: { show: !bottom, interval: 0, lineStyle: { color: GRID } },
      },
    ];
  }
  const dates = axis.kind === "DATE";
  const ownTicks = axis.kind === "LOG";
  return [
    {
      ...base,
      ...range,
      type: dates ? "time" : "value",
      splitNumber: Math.max(3, Math.min(8, Math.floor(length / (bottom ? 90 : 50)))),
      splitLine: { show: !ownTicks, lineStyle: { color: GRID } },
      axisLabel: {
        ...label,
        show: !ownTicks,
        showMinLabel: false,
        showMaxLabel: false,
        ...(dates ? {} : { formatter: (at) => tickText(axis, at) }),
      },
    },
  ];
}

/** At most about `room` round values from `low` to `high`, for a log axis. */
function logTicks(low, high, room) {
  const decades = Math.log10(high / low);
  const ticks = [];
  if (decades < 0.7) {
    // Even steps crowd towards the top, where they must still have room; a short axis needs every tick.
    const span = room > 5 ? high * Math.log(high / low) : high - low;
    const power = 10 ** Math.floor(Math.log10(span / room));
    const step = [1, 2, 5, 10].map((digit) => digit * power).find((size) => span / size <= room);
    for (let k = Math.ceil(low / step); k * step <= high && ticks.length <= room; k++) {
      ticks.push(k * step);
    }
    return ticks;
  }
  const digits = 3 * decades <= room + 2 ? [1, 2, 5] : [1];
  const stride = Math.ceil(decades / room);
  for (let exponent = Math.floor(Math.log10(low)); exponent <= Math.log10(high); exponent += stride) {
    ticks.push(...digits.map((digit) => digit * 10 ** exponent));
  }
  return ticks.filter((tick) => tick >= low && tick <= high);
}

/** The grid and labels of a log axis, since ECharts would put them at evenly spaced logarithms. */
function logGridOption(axis, bottom, anchor) {
  const renderItem = ({ coordSys: { x, y, width, height } }, api) => {
    const pixel = (log) => api.coord([log, log])[bottom ? 0 : 1];
    const value = (at) => 10 ** ((at - pixel(0)) / (pixel(1) - pixel(0)));
    const [low, high] = (bottom ? [x, x + width] : [y + height, y]).map(value);
    const children = logTicks(low, high, Math.max(3, bottom ? width / 60 : height / 26)).flatMap((tick) => {
      const at = pixel(Math.log10(tick));
      const place = bottom ? { x: at, y: y + height + 8, align: "center" } : { x: x - 8, y: at, align: "right" };
      const text = { text: written(tick, 12, grouped(axis)), fill: MUTED, font: "11px sans-serif" };
      const shape = bottom ? { x1: at, y1: y, x2: at, y2: y + height } : { x1: x, y1: at, x2: x + width, y2: at };
      return [
        { type: "line", shape, style: { stroke: GRID } },
        { type: "text", style: { ...text, ...place, verticalAlign: bottom ? "top" : "middle" } },
      ];
    });
    return { type: "group", children, $mergeChildren: false };
  };
  return { type: "custom", renderItem, data: [anchor], silent: true, z: 0, tooltip: { show: false } };
}
