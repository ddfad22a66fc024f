import { find, part, write } from "./dom.js";
import { formatCount } from "./values.js";

const [LEFT, RIGHT, TOP, BOTTOM] = [42, 296, 5, 47];
const MAX_DOTS = 600;
const RECENT = 15;
const DRAW_MILLIS = 200;

/** A dot for each query's time since the page was opened. In a long session, the older ones are thinned out. */
export class SpeedPanel {
  /** @type {{query: number, millis: number}[]} */
  #dots = [];
  #queries = 0;
  #element = part(document, "#speed");
  #y = d3.scaleLog([0.1, 1000], [BOTTOM, TOP]).clamp(true);
  #path;
  /** @type {number | undefined} */
  #timer;

  constructor() {
    const svg = d3.select(find(this.#element, "svg", SVGSVGElement));
    const axis = d3
      .axisLeft(this.#y)
      .tickValues([1, 30, 1000])
      .tickSize(LEFT - RIGHT);
    svg
      .append("g")
      .attr("class", "axis")
      .attr("transform", `translate(${LEFT},0)`)
      .call(axis.tickFormat((millis) => (millis === 1000 ? "1 s" : `${millis} ms`)));
    this.#path = svg.append("path").attr("class", "dots");
  }

  /** @param {Timing[]} timings */
  add(timings) {
    if (!timings.length) return;
    for (const { millis } of timings) this.#dots.push({ query: this.#queries++, millis });
    if (this.#dots.length > MAX_DOTS) this.#dots = this.#dots.filter((_, at) => at % 2 === 0 || at > MAX_DOTS - RECENT);
    this.#timer ??= setTimeout(() => this.#draw(), DRAW_MILLIS);
  }

  #draw() {
    this.#timer = undefined;
    // A square root gives room to the first queries, which are the slow ones.
    const x = d3.scaleSqrt([0, Math.max(60, this.#queries)], [LEFT + 3, RIGHT]);
    this.#path.attr(
      "d",
      this.#dots.map(({ query, millis }) => `M${x(query).toFixed(1)},${this.#y(millis).toFixed(1)}h0`).join(""),
    );
    const median = d3.median(this.#dots.slice(-RECENT), ({ millis }) => millis) ?? 0;
    write(part(this.#element, "strong"), `${median.toFixed(median < 10 ? 1 : 0)} ms`);
    write(
      part(this.#element, "span"),
      `median of the last ${Math.min(RECENT, this.#queries)} of ${formatCount(this.#queries)} queries`,
    );
  }
}
