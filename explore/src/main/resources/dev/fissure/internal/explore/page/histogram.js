import { columnCard, markFiltered } from "./card.js";
import { find, part, sizeOf, write } from "./dom.js";
import { boundAt, drawAxis, filterBetween, formatCount, isTime, positionOf, stretchOf } from "./values.js";

const MARGIN = { top: 8, right: 14, bottom: 18, left: 36 };

/** A column's histogram under the other columns' filters, with a brush and two fields for its own. @implements {View} */
export class HistogramView {
  /** @type {Histogram | undefined} */
  #answer;
  #x = d3.scaleLinear();
  #y = d3.scaleLinear();
  #brush = d3.brushX();
  #dragging = false;
  /** @type {number | undefined} */
  #hovered;
  /** What the axis, the grid and the brush were last drawn for. */
  #drawn = { axis: "", grid: "", brush: "" };

  /** @param {import("./store.js").Store} store @param {number} column */
  constructor(store, column) {
    this.store = store;
    this.column = column;
    this.field = store.table.columns[column];
    this.element = columnCard("histogram", store, column);
    this.element.classList.toggle("time", isTime(this.field));
    this.size = sizeOf(part(this.element, ".plot"), () => this.#plot());
    this.inputs = [".low", ".high"].map((name) => find(this.element, name, HTMLInputElement));
    for (const input of this.inputs) {
      input.ariaLabel = `${this.field.name} ${input.placeholder}`;
      input.oninput = () => this.#typed();
      input.onchange = () => input.reportValidity();
    }
    part(this.element, ".zoom").onclick = () => this.#zoom(this.#stretch());
    part(this.element, ".unzoom").onclick = () => this.#zoom();
    this.svg = find(this.element, "svg", SVGSVGElement);
    this.svg.onkeydown = (event) => this.#pressed(event);
    this.svg.onpointermove = (event) => this.#hover(this.#dragging ? undefined : event.offsetX);
    this.svg.onpointerleave = () => this.#hover();
    this.#listenToBrush();
  }

  question() {
    const [low, high] = this.store.state.zooms[this.column] ?? [];
    return { kind: "histogram", column: this.column, low, high, filters: this.store.filters(this.column) };
  }

  /** @param {Histogram} answer */
  show(answer) {
    this.#answer = answer;
    this.#plot();
  }

  draw() {
    const filter = this.#filter();
    const stretch = this.#stretch();
    markFiltered(this.element, Boolean(filter));
    const zoom = this.store.state.zooms[this.column];
    part(this.element, ".zoom").hidden = !filter || stretch[0] === stretch[1] || `${zoom}` === `${stretch}`;
    part(this.element, ".unzoom").hidden = !zoom;
    const [from, to] = stretch.map(this.#x);
    const key = JSON.stringify([filter, from, to]);
    if (key === this.#drawn.brush) return;
    this.#drawn.brush = key;
    [filter?.low ?? "", filter?.high ?? ""].forEach((bound, at) => {
      if (this.inputs[at].value.trim() === bound) return;
      this.inputs[at].value = bound;
      this.inputs[at].setCustomValidity("");
    });
    if (!this.#drawn.axis) return;
    this.#path(".picked").setAttribute("d", filter ? this.#bars(from, to) : "");
    if (!this.#dragging)
      d3.select(this.#group(".brush")).call(this.#brush.move, filter && from < to ? [from, to] : null);
  }

  #plot() {
    const { width, height } = this.size;
    if (!this.#answer || !width) return;
    const { start, step, counts } = this.#answer;
    const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
    this.#x.domain([start, start + step * counts.length]).range([MARGIN.left, right]);
    this.#y
      .domain([0, Math.max(1, ...counts)])
      .range([bottom, MARGIN.top])
      .nice(5);
    const key = `${[this.#x.domain(), width, height]}`;
    if (key !== this.#drawn.axis) {
      this.#drawn.axis = key;
      this.#group(".x").setAttribute("transform", `translate(0,${bottom})`);
      this.#group(".y").setAttribute("transform", `translate(${MARGIN.left},0)`);
      drawAxis(this.#group(".x"), d3.axisBottom, this.field, this.#x, 55);
      d3.select(this.#group(".brush")).call(
        this.#brush.extent([
          [MARGIN.left, 1],
          [right, bottom],
        ]),
      );
    }
    if (`${[key, this.#y.domain()]}` !== this.#drawn.grid) {
      this.#drawn.grid = `${[key, this.#y.domain()]}`;
      const grid = d3.axisLeft(this.#y).tickValues(this.#y.ticks(3).filter(Number.isInteger));
      d3.select(this.#group(".y")).call(grid.tickFormat(d3.format("~s")).tickSize(MARGIN.left - right));
    }
    this.#path(".rest").setAttribute("d", this.#bars(MARGIN.left, right));
    this.#drawn.brush = "";
    this.#note();
    this.draw();
  }

  /** Returns the outline of the bars between two pixels. No bar that has rows is too low to see. @param {number} from @param {number} to */
  #bars(from, to) {
    const counts = this.#answer?.counts ?? [];
    const width = (this.#x.range()[1] - MARGIN.left) / counts.length;
    const gap = width > 3 ? Math.round(Math.min(1 + width / 20, 6)) : 0;
    const bottom = this.#y(0);
    const bars = counts.map((count, bin) => {
      const left = Math.round(Math.max(from, MARGIN.left + bin * width));
      const right = Math.round(Math.min(to, MARGIN.left + (bin + 1) * width - gap));
      const top = Math.round(Math.min(bottom - 1, this.#y(count)));
      return count && left < right ? `M${left},${bottom}V${top}H${right}V${bottom}Z` : "";
    });
    return bars.join("");
  }

  /** @param {number} [pixel] */
  #hover(pixel) {
    this.#hovered = pixel;
    this.#note();
  }

  /** Gives the figure of the bin under the mouse, or else of the rows that are in none. */
  #note() {
    if (!this.#answer) return;
    const bin = this.#hovered === undefined ? -1 : this.#binAt(this.#hovered);
    const { counts, outside, nulls } = this.#answer;
    let lines = [outside && `${formatCount(outside)} off the axis`, nulls && `${formatCount(nulls)} NULL`];
    if (bin in counts) {
      const { low, high } = this.#binFilter(bin, bin + 1);
      lines = [`${formatCount(counts[bin])} rows`, isTime(this.field) ? `from ${low}` : `${low} to ${high}`];
    }
    write(part(this.element, ".note"), lines.filter(Boolean).join("\n"));
  }

  #listenToBrush() {
    let wasFiltered = false;
    this.#brush.on("start brush end", (/** @type {d3.D3BrushEvent<unknown>} */ { type, selection, sourceEvent }) => {
      if (!sourceEvent) return;
      this.#dragging = type !== "end";
      if (type === "start") {
        wasFiltered = Boolean(this.#filter());
      } else if (type === "brush") {
        const [from, to] = /** @type {Stretch} */ (selection);
        if (from < to) this.store.filter(this.column, filterBetween(this.field, this.#x, from, to));
      } else {
        this.#drawn.brush = "";
        // A click picks a bar, or clears the brush that it misses.
        const bin = this.#binAt(d3.pointer(sourceEvent.changedTouches?.[0] ?? sourceEvent, this.svg)[0]);
        if (selection) this.draw();
        else this.store.filter(this.column, wasFiltered ? undefined : this.#binFilter(bin, bin + 1));
        this.store.flush();
      }
    });
  }

  /** @param {KeyboardEvent} event */
  #pressed(event) {
    if (event.key === "Escape") this.store.filter(this.column);
    const direction = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (!direction || !this.#answer) return;
    event.preventDefault();
    const { start, step, counts } = this.#answer;
    const [from, to] = this.#stretch().map((position) => Math.round((position - start) / step));
    const width = this.#filter()
      ? Math.max(1, to - from + (event.shiftKey ? direction : 0))
      : Math.ceil(counts.length / 10);
    const moved = from + (this.#filter() && !event.shiftKey ? direction : 0);
    const first = Math.max(0, Math.min(moved, counts.length - width));
    this.store.filter(this.column, this.#binFilter(first, first + width));
  }

  #typed() {
    const expected = isTime(this.field) ? "a date such as 2024-01-31" : "a number";
    const [low, high] = this.inputs.map((input) => {
      const text = input.value.trim();
      input.setCustomValidity(text && Number.isNaN(positionOf(this.field, text)) ? `Type ${expected}.` : "");
      return text || undefined;
    });
    if (this.inputs.every((input) => input.validity.valid)) this.store.filter(this.column, { low, high });
  }

  /** @param {Stretch} [stretch] */
  #zoom(stretch) {
    this.store.update(({ zooms }) => {
      if (stretch) zooms[this.column] = stretch;
      else delete zooms[this.column];
    });
    this.svg.focus();
  }

  /** @returns {Filter | undefined} */
  #filter() {
    return this.store.state.filters[this.column];
  }

  #stretch() {
    return stretchOf(this.field, this.#filter(), this.#x.domain());
  }

  /** @param {number} pixel */
  #binAt(pixel) {
    return Math.floor((this.#x.invert(pixel) - this.#x.domain()[0]) / (this.#answer?.step ?? 1));
  }

  /** @param {number} from @param {number} to */
  #binFilter(from, to) {
    const [low, high] = [from, to].map((bin) =>
      boundAt(this.field, this.#x.domain()[0] + bin * (this.#answer?.step ?? 1)),
    );
    return { low, high };
  }

  /** @param {string} selector */
  #group(selector) {
    return find(this.svg, selector, SVGGElement);
  }

  /** @param {string} selector */
  #path(selector) {
    return find(this.svg, selector, SVGPathElement);
  }
}
