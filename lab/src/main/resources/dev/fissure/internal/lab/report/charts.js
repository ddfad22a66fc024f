// Draws the log-log charts. Numbers come from data-runs (see ChartData), and names from the legend.
(() => {
  "use strict";

  // The baselines look the same in every chart. The other colours stay apart for colour-blind readers too.
  const BASELINES = new Map([
    ["scan", { colour: "#9aa4b2", dash: [2, 4], line: "dotted" }],
    ["sort", { colour: "#3b4555", dash: [7, 5], line: "dashed" }],
    ["crack", { colour: "#d6372f" }],
  ]);
  const COLOURS = ["#1f63c6", "#eda012", "#0a9d76", "#9256d9", "#4cb8e8", "#d96bab", "#8a5a2b", "#8fae1b", "#12306b"];

  const round = (value) => Number(value.toPrecision(3)).toLocaleString("en-US");
  const scaled = (units) => (value) => {
    const [size, name] = units.find(([size]) => value >= size * 0.9995) ?? units.at(-1);
    return round(value / size) + name;
  };
  const seconds = scaled([[1, " s"], [1e-3, " ms"], [1e-6, " µs"], [1e-9, " ns"]]);
  const count = scaled([[1e9, "G"], [1e6, "M"], [1e3, "k"], [1, ""]]);

  // A logarithmic axis has no zero, so values are raised to a floor.
  const METRICS = {
    time: { column: 2, floor: 1e-8, format: seconds },
    cumulative: { column: 3, floor: 1e-8, format: seconds },
    touched: { column: 4, floor: 1, format: (rows) => (rows <= 1 ? "≤ 1" : count(rows)) },
  };

  const tip = Object.assign(document.createElement("div"), { className: "tip", hidden: true });
  document.body.append(tip);

  function powersOfTen(min, max, most) {
    const first = Math.ceil(Math.log10(min) - 1e-9);
    const last = Math.floor(Math.log10(max) + 1e-9);
    const step = Math.ceil((last - first + 1) / most);
    const powers = [];
    for (let exponent = first; exponent <= last; exponent += step) powers.push(Number("1e" + exponent));
    return powers;
  }

  function wholeDecades(values) {
    const low = Math.floor(Math.log10(Math.min(...values)));
    const high = Math.ceil(Math.log10(Math.max(...values)));
    return [Number("1e" + low), Number("1e" + Math.max(high, low + 1))];
  }

  function axis(format, pixelsPerTick, font, options) {
    return {
      stroke: "#5d6878",
      font,
      grid: { stroke: "#e9ecf1", width: 1 },
      ticks: { show: false },
      splits: (plot, index, min, max) =>
        powersOfTen(min, max, Math.max(2, Math.floor((index ? plot.height : plot.width) / pixelsPerTick))),
      filter: (plot, splits) => splits,
      values: (plot, splits) => splits.map(format),
      ...options,
    };
  }

  function markCutOffs(plot, runs, lines, strategies, zoom) {
    const arm = 4.5 * zoom * uPlot.pxRatio;
    const pen = plot.ctx;
    runs.forEach(([cutOff], at) => {
      if (!cutOff || !plot.series[at + 1].show) return;
      const x = plot.valToPos(lines[at][0].at(-1), "x", true);
      const y = plot.valToPos(lines[at][1].at(-1), "y", true);
      pen.save();
      pen.setLineDash([]);
      pen.strokeStyle = strategies[at].colour;
      pen.lineWidth = 2.2 * zoom * uPlot.pxRatio;
      pen.stroke(new Path2D(`M${x - arm} ${y - arm}l${2 * arm} ${2 * arm}m0 ${-2 * arm}l${-2 * arm} ${2 * arm}`));
      pen.restore();
    });
  }

  function tipLine(name, value, colour) {
    const line = document.createElement("div");
    line.append(
      Object.assign(document.createElement("b"), { textContent: name }),
      Object.assign(document.createElement("span"), { textContent: value }),
    );
    line.firstChild.style.color = colour;
    return line;
  }

  function showTip(plot, metric, strategies) {
    const { idx, left, top } = plot.cursor;
    tip.hidden = idx == null;
    if (tip.hidden) return;
    const lines = strategies
      .map((strategy, at) => ({ strategy, value: plot.data[at + 1][idx] }))
      .filter(({ strategy, value }) => strategy.shown && value != null)
      .sort((one, other) => other.value - one.value)
      .map(({ strategy, value }) => tipLine(strategy.name, metric.format(value), strategy.colour));
    tip.replaceChildren(tipLine("query", plot.data[0][idx].toLocaleString("en-US"), ""), ...lines);
    const area = plot.over.getBoundingClientRect();
    const x = area.left + left;
    tip.style.left = `${x + tip.offsetWidth + 40 > innerWidth ? x - tip.offsetWidth - 16 : x + 16}px`;
    tip.style.top = `${Math.min(area.top + top, innerHeight - tip.offsetHeight - 8)}px`;
  }

  const runsOf = (element) => JSON.parse(element.closest("[data-runs]").dataset.runs);

  // Charts of one metric in a panel share their scale, so that they can be compared.
  function scaleOf(name, elements) {
    const { column, floor } = METRICS[name];
    const runs = elements.filter((element) => element.dataset.metric === name).flatMap(runsOf);
    return wholeDecades(runs.flatMap((run) => run[column]).map((value) => Math.max(value, floor)));
  }

  // Draws into the element itself, or at the size of a slide's area into one that is not on the page.
  function draw(element, strategies, scale, slideArea) {
    const zoom = slideArea ? 2.4 : 1;
    const runs = runsOf(element);
    const metric = METRICS[element.dataset.metric];
    const lines = runs.map((run) => [run[1], run[metric.column].map((value) => Math.max(value, metric.floor))]);
    const lastQuery = Math.max(2, ...runs.map((run) => run[1].at(-1)));
    const small = !slideArea && element.closest(".small") !== null;
    const font = `${Math.round((small ? 11 : 13) * zoom)}px ${getComputedStyle(document.body).fontFamily}`;
    const options = {
      width: slideArea?.width ?? element.clientWidth,
      height: slideArea?.height ?? element.clientHeight,
      padding: [12 * zoom, 16 * zoom, 0, 0],
      legend: { show: false },
      cursor: { y: false, drag: { x: false, y: false } },
      scales: {
        x: { time: false, distr: 3, range: () => [1, lastQuery] },
        y: { distr: 3, range: () => scale },
      },
      axes: [
        axis(count, 36 * zoom, font, { size: 26 * zoom, label: small ? null : "query", labelSize: 18 * zoom, labelFont: font }),
        axis(metric.format, 28 * zoom, font, { size: (small ? 50 : 58) * zoom }),
      ],
      series: [
        {},
        ...strategies.map(({ colour, dash, shown }, at) => ({
          show: shown,
          stroke: colour,
          dash: dash?.map((length) => length * zoom * uPlot.pxRatio),
          width: (small ? 1.8 : 2.3) * zoom,
          spanGaps: true,
          points: { show: lines[at][0].length === 1 },
        })),
      ],
      hooks: {
        draw: [(plot) => markCutOffs(plot, runs, lines, strategies, zoom)],
        setCursor: [(plot) => showTip(plot, metric, strategies)],
      },
    };
    return new uPlot(options, uPlot.join(lines), slideArea ? document.createElement("div") : element);
  }

  async function paint(pen, area, element, strategies, scale) {
    const plot = draw(element, strategies, scale, area);
    await new Promise((drawn) => (plot.hooks.ready = [drawn]));
    pen.drawImage(plot.ctx.canvas, area.x, area.y, area.width, area.height);
    plot.destroy();
  }

  function setUp(panel) {
    const elements = [...panel.querySelectorAll(".chart")];
    let plots = [];
    const redraw = () => {
      plots.forEach((plot) => plot.destroy());
      plots = elements.map((element) => draw(element, strategies, scaleOf(element.dataset.metric, elements)));
    };

    let coloured = 0;
    const strategies = [...panel.querySelectorAll(".legend button")].map((button) => {
      const name = button.textContent;
      const look = BASELINES.get(name) ?? { colour: COLOURS[coloured++ % COLOURS.length] };
      const strategy = { name, shown: true, ...look };
      button.style.setProperty("--colour", strategy.colour);
      button.style.setProperty("--line", strategy.line ?? "solid");
      button.onclick = () => {
        strategy.shown = !strategy.shown;
        button.ariaPressed = strategy.shown;
        redraw();
      };
      return strategy;
    });

    const metricButtons = panel.querySelectorAll(".metrics button");
    for (const button of metricButtons) {
      button.onclick = () => {
        metricButtons.forEach((other) => (other.ariaPressed = other === button));
        elements.forEach((element) => (element.dataset.metric = button.dataset.metric));
        redraw();
      };
    }

    for (const element of elements) {
      Slides.offer(element.closest("figure"), () => ({
        detail: panel.querySelector('.metrics [aria-pressed="true"]')?.textContent,
        strategies: strategies.filter((strategy) => strategy.shown),
        paint: (pen, area) => paint(pen, area, element, strategies, scaleOf(element.dataset.metric, elements)),
      }));
    }

    redraw();
    new ResizeObserver(() => {
      if (plots[0].width !== elements[0].clientWidth) redraw();
    }).observe(panel);
  }

  document.querySelectorAll(".panel").forEach(setUp);
})();
