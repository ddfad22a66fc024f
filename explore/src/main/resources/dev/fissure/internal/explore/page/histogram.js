import { drawLevelAxis, labelsOf } from "./axis.js";
import { columnCard, markFiltered } from "./card.js";
import { find, part, sizeOf, write } from "./dom.js";
import { boundAt, boundsOf, filterBetween, formatCount, isTime, positionOf, stretchOf } from "./values.js";

const MARGIN = { top: 8, right: 14, bottom: 18, left: 36 };
/** A brush over this share of its axis has no room to move, so a drag on it makes a new one. */
const FILLING_SHARE = 0.9;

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
    part(this.element, ".zoom").onclick = () => this.#zoom(this.#bounds());
    part(this.element, ".unzoom").onclick = () => this.#zoom();
    this.svg = find(this.element, "svg", SVGSVGElement);
    this.svg.onkeydown = (event) => this.#pressed(event);
    // A pointer event has fractions of a pixel, and may lie in another bin than the click that follows.
    this.svg.onmousemove = (event) => this.#hover(this.#pixelOf(event));
    this.svg.onmouseleave = () => this.#hover();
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
    const bounds = this.#bounds();
    markFiltered(this.element, Boolean(filter));
    const zoom = this.store.state.zooms[this.column];
    const zoomable = bounds[0] < bounds[1] && bounds.every(Number.isFinite);
    part(this.element, ".zoom").hidden = !filter || !zoomable || `${zoom}` === `${bounds}`;
    part(this.element, ".unzoom").hidden = !zoom;
    const [from, to] = this.#stretch().map(this.#x);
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
    if (this.#dragging) return;
    this.element.classList.toggle("filled", to - from > FILLING_SHARE * this.#axisPixels());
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
      drawLevelAxis(this.#group(".x"), this.#x, labelsOf(this.field, this.#x, 55), width);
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
    const width = this.#axisPixels() / counts.length;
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
    let missesBrush = false;
    this.#brush.on("start brush end", (/** @type {d3.D3BrushEvent<unknown>} */ { type, selection, sourceEvent }) => {
      if (!sourceEvent) return;
      this.#dragging = type !== "end";
      if (type === "start") {
        const [from, to] = this.#stretch().map(this.#x);
        const pixel = this.#pixelOf(sourceEvent);
        missesBrush = Boolean(this.#filter()) && (pixel < from || pixel >= to);
      } else if (type === "brush") {
        const [from, to] = /** @type {Stretch} */ (selection);
        this.#hover();
        if (from < to) this.store.filter(this.column, filterBetween(this.field, this.#x, from, to));
      } else {
        this.#drawn.brush = "";
        // A click picks a bar, or clears the brush that it misses.
        const bin = this.#binAt(this.#pixelOf(sourceEvent));
        if (selection) this.draw();
        else this.store.filter(this.column, missesBrush ? undefined : this.#binFilter(bin, bin + 1));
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

  #bounds() {
    return boundsOf(this.field, this.#filter(), this.#x.domain());
  }

  #stretch() {
    return stretchOf(this.field, this.#filter(), this.#x.domain());
  }

  #axisPixels() {
    return this.#x.range()[1] - MARGIN.left;
  }

  /** @param {MouseEvent | TouchEvent} event */
  #pixelOf(event) {
    return d3.pointer("changedTouches" in event ? event.changedTouches[0] : event, this.svg)[0];
  }

  /** @param {number} pixel */
  #binAt(pixel) {
    return Math.floor(((pixel - MARGIN.left) / this.#axisPixels()) * (this.#answer?.counts.length ?? 0));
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
