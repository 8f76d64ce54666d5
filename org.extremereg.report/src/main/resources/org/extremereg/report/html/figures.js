"use strict";
// Turns the data inside each <figure> into its legend and charts.

const HINT = "Point at a mark for its value. Drag a box to zoom, double-click to zoom out. Click the legend to hide a series.";
/** In pixels: below this, the axes would take more room than the marks. */
const LOWEST_CHART = 160;

function chartOption(panel, shown, chart, nameWidth) {
  const [across, up] = panel.sideways ? [panel.y, panel.x] : [panel.x, panel.y];
  const side = panel.sideways ? Math.min(nameWidth, chart.getWidth() / 2.5) : sideWidth(up);
  const grid = { left: side + (panel.sideways ? 12 : 34), right: panel.sideways ? 32 : 16, top: 10, bottom: 44 };
  const width = chart.getWidth() - grid.left - grid.right;
  const label = labelLines(across.label, width + 10);
  grid.bottom += 13 * (label.length - 1);
  const height = chart.getHeight() - grid.top - grid.bottom;
  const zoomed = (axis) => (axis.kind === "CATEGORY" ? false : 0);
  const zoom = { xAxisIndex: zoomed(across), yAxisIndex: zoomed(up), filterMode: "none" };
  return {
    animation: false,
    useUTC: true,
    textStyle: { fontFamily: "sans-serif" },
    grid: { ...grid, outerBoundsMode: "none" }, // Or ECharts would move the margins that line panels up.
    xAxis: axisOptions(across, { name: label.join("\n"), length: width, bottom: true, nameGap: 26 }),
    yAxis: axisOptions(up, { name: fitted(up.label, height + 20), length: height, bottom: false, nameGap: side + 16, nameWidth: side }),
    series: seriesOptions(panel, shown),
    tooltip: tooltipOption(panel, shown),
    // The box zoom belongs to the toolbox, whose buttons are kept out of sight.
    toolbox: { top: -100, feature: { dataZoom: zoom } },
  };
}

/** A panel on the page. Its area gets the event "drawn" after each drawing. */
class PanelChart {
  constructor(container, panel, hidden, nameWidth) {
    Object.assign(this, { panel, hidden, nameWidth, area: element("div", "chart") });
    this.area.setAttribute("role", "img");
    this.area.setAttribute("aria-label", `${panel.title} ${panel.y.label}, by ${panel.x.label || "name"}`.trim());
    container.append(element("div", "panel", ...(panel.title ? [element("h3", "", panel.title)] : []), this.area));
    this.area.addEventListener("dblclick", () => this.draw());
    this.observer = new ResizeObserver(() => this.draw());
    this.observer.observe(this.area);
    if (panel.sideways) {
      this.area.style.height = `${70 + panel.x.categories.length * Math.max(24, 10 + 7 * panel.series.length)}px`;
    }
  }

  get shown() {
    return this.panel.series.filter((series) => !this.hidden.has(series.name));
  }

  draw() {
    if (this.area.clientWidth === 0) {
      return; // In a hidden frame; it is drawn once it has a size.
    }
    this.letDragZoom(false); // ECharts 6.1.0 would leave the zoom of the last drawing active.
    this.chart ??= echarts.init(this.area, null, { locale: "EN", devicePixelRatio: Math.max(2, devicePixelRatio) });
    this.chart.resize();
    this.chart.setOption(chartOption(this.panel, this.shown, this.chart, this.nameWidth), true);
    this.letDragZoom(true);
    this.area.dispatchEvent(new Event("drawn"));
  }

  /** In a low window, such as KNIME's panel below the workflow, a view's first chart ends above the fold. */
  fitWindow() {
    if (!this.panel.sideways) {
      const above = document.querySelector(".chart").getBoundingClientRect().top + scrollY;
      const room = innerHeight - (document.body.classList.contains("view") ? above + 4 : 40);
      this.area.style.maxHeight = this.area.closest(".paper") ? "" : `${Math.max(LOWEST_CHART, room)}px`;
    }
  }

  letDragZoom(active) {
    this.chart?.dispatchAction({ type: "takeGlobalCursor", key: "dataZoomSelect", dataZoomSelectActive: active });
  }

  dispose() {
    this.observer.disconnect();
    this.chart?.dispose();
  }
}

function legendButton(series, hidden, redraw) {
  const button = element("button", "", swatch(series), series.name);
  button.setAttribute("aria-pressed", true);
  button.addEventListener("click", () => {
    const show = hidden.delete(series.name);
    if (!show) {
      hidden.add(series.name);
    }
    button.setAttribute("aria-pressed", show);
    redraw();
  });
  return button;
}

/** Returns the figure's charts. */
function addFigure(script, index) {
  const root = script.parentElement;
  const { panels } = JSON.parse(script.textContent);
  const all = panels.flatMap((panel) => panel.series);
  // JSON has no NaN, so it arrives as text.
  all.forEach(({ points }) => Object.keys(points).forEach((key) => (points[key] = points[key].map(Number))));
  const hidden = new Set();
  const nameWidth = Math.max(0, ...panels.filter((panel) => panel.sideways).map((panel) => sideWidth(panel.x)));
  const own = panels.map((panel) => new PanelChart(root.querySelector(".panels"), panel, hidden, nameWidth));
  const entries = all.filter((series, i) => all.findIndex((other) => other.name === series.name) === i);
  const redraw = () => own.forEach((chart) => chart.draw());
  root.querySelector(".legend").append(...entries.map((series) => legendButton(series, hidden, redraw)));
  if (index === 0) {
    root.querySelector("figcaption").append(element("p", "hint", HINT));
  }
  return own;
}

const addFigures = () => [...document.querySelectorAll("figure > script")].flatMap(addFigure);

const fitCharts = () => charts.forEach((view) => view.fitWindow());

let charts = addFigures();
fitCharts();
addEventListener("resize", fitCharts);
