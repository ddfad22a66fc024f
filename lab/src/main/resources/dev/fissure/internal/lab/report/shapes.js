// Draws each workload as one upright line a query, from the low end of its range to the high end.
(() => {
  "use strict";

  const [LEFT, RIGHT, TOP, BOTTOM] = [48, 246, 8, 148];
  const INSET = 5;

  function node(tag, attributes, text = "") {
    const element = document.createElementNS("http://www.w3.org/2000/svg", tag);
    Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, value));
    element.textContent = text;
    return element;
  }

  // Some workloads creep along at both ends of the column. Cutting out the middle lets that motion be seen.
  function emptyMiddle(bounds) {
    const extent = bounds.at(-1) - bounds[0];
    const above = bounds.findIndex((bound, at) => at > 0 && bound - bounds[at - 1] > 0.7 * extent);
    const gap = above < 0 ? extent : bounds[above] - bounds[above - 1];
    return gap < extent ? { from: bounds[above - 1], to: bounds[above], cut: gap - 0.3 * (extent - gap) } : null;
  }

  function draw(element) {
    const [lows, highs] = JSON.parse(element.dataset.bars);
    const bounds = [...lows, ...highs].sort((one, other) => one - other);
    const [least, greatest] = [bounds[0], bounds.at(-1)];
    const middle = emptyMiddle(bounds);
    const span = greatest - least - (middle?.cut ?? 0) || 1;
    const y = (share) => {
      const height = share - least - (middle && share >= middle.to ? middle.cut : 0);
      return BOTTOM - INSET - (height / span) * (BOTTOM - TOP - 2 * INSET);
    };
    const x = (at) => LEFT + INSET + (at / Math.max(1, lows.length - 1)) * (RIGHT - LEFT - 2 * INSET);
    const decimals = Math.min(4, Math.max(0, Math.ceil(-Math.log10(span * 10))));
    const percent = (share) =>
      node("text", { x: LEFT - 5, y: y(share) + 4, "text-anchor": "end" }, `${Number((100 * share).toFixed(decimals))}%`);

    const svg = node("svg", { viewBox: `0 0 ${RIGHT + 4} ${BOTTOM + 20}` });
    svg.append(
      node("rect", { class: "frame", x: LEFT, y: TOP, width: RIGHT - LEFT, height: BOTTOM - TOP, rx: 4 }),
      node("path", {
        class: "ranges",
        d: lows.map((low, at) => `M${x(at)} ${y(low)}V${y(highs[at])}`).join(""),
        "stroke-width": 0.5,
        opacity: 0.4,
      }),
      node("path", {
        class: "ranges",
        d: lows.map((low, at) => `M${x(at)} ${y(low)}h0M${x(at)} ${y(highs[at])}h0`).join(""),
        "stroke-width": 2.2,
      }),
      percent(least),
      percent(greatest),
      node("text", { x: LEFT, y: BOTTOM + 15 }, "1"),
      node("text", { x: RIGHT, y: BOTTOM + 15, "text-anchor": "end" }, element.dataset.queries),
    );
    if (middle) {
      const at = (y(middle.from) + y(middle.to)) / 2;
      svg.append(node("path", { class: "break", d: `M${LEFT} ${at}H${RIGHT}` }), percent(middle.from), percent(middle.to));
    }
    element.append(svg);
    Slides.offer(element.closest("figure"), () => ({ strategies: [], paint: (pen, area) => paint(pen, area, svg) }));
  }

  // The page may load no image, not even its own drawing, so that is drawn again shape by shape.
  function paint(pen, area, svg) {
    const zoom = area.height / svg.viewBox.baseVal.height;
    pen.translate(area.x + (area.width - zoom * svg.viewBox.baseVal.width) / 2, area.y);
    pen.scale(zoom, zoom);
    for (const shape of svg.children) {
      const style = getComputedStyle(shape);
      const at = (name) => Number(shape.getAttribute(name));
      Object.assign(pen, { fillStyle: style.fill, strokeStyle: style.stroke, globalAlpha: Number(style.opacity) });
      if (shape.tagName === "rect") {
        pen.fillRect(at("x"), at("y"), at("width"), at("height"));
      } else if (shape.tagName === "text") {
        Object.assign(pen, { font: `7px ${style.fontFamily}`, textAlign: style.textAnchor });
        pen.fillText(shape.textContent, at("x"), at("y"));
      } else {
        Object.assign(pen, { lineWidth: parseFloat(style.strokeWidth), lineCap: style.strokeLinecap });
        pen.setLineDash(style.strokeDasharray.match(/[\d.]+/g)?.map(Number) ?? []);
        pen.stroke(new Path2D(shape.getAttribute("d").replaceAll("h0", "h0.01")));
      }
    }
  }

  document.querySelectorAll(".shape").forEach(draw);
})();
