import { columnCard, markFiltered } from "./card.js";
import { part, write } from "./dom.js";
import { formatCount } from "./values.js";

/** The commonest values of a column, each a button that picks its rows. @implements {View} */
export class BarsView {
  /** @type {Commonest | undefined} */
  #answer;

  /** @param {import("./store.js").Store} store @param {number} column */
  constructor(store, column) {
    this.store = store;
    this.column = column;
    this.element = columnCard("bars", store, column);
  }

  #picked() {
    return this.store.state.filters[this.column]?.values ?? [];
  }

  question() {
    return { kind: "commonest", column: this.column, picked: this.#picked(), filters: this.store.filters(this.column) };
  }

  /** @param {Commonest} answer */
  show(answer) {
    this.#answer = answer;
    const most = d3.max(answer.bars, ({ count }) => count) || 1;
    const buttons = d3
      .select(part(this.element, ".list"))
      .selectAll("button")
      .data(answer.bars, (bar) => JSON.stringify(/** @type {Commonest["bars"][0]} */ (bar).value))
      .join((added) => {
        const button = added.append("button").attr("type", "button");
        button
          .append("span")
          .attr("class", "label")
          .classed("absent", ({ value }) => !value)
          .text(({ value }) => (value === null ? "NULL" : value || "empty"))
          .attr("title", ({ value }) => value);
        button.append("i");
        button.append("span").attr("class", "number");
        return button.on("click", (_, { value }) => this.#toggle(value));
      });
    buttons.select("i").style("width", ({ count }) => (count ? `max(1px, ${(100 * count) / most}%)` : "0"));
    buttons.select(".number").text(({ count }) => formatCount(count));
    write(part(this.element, ".note"), answer.more ? "commonest values" : answer.bars.length ? "" : "no rows");
    this.draw();
  }

  draw() {
    const picked = this.#picked();
    markFiltered(this.element, picked.length > 0);
    this.element.querySelectorAll(".list button").forEach((button, at) => {
      button.ariaPressed = String(picked.some((value) => value === this.#answer?.bars[at].value));
    });
  }

  /** @param {string | null} value */
  #toggle(value) {
    const picked = this.#picked();
    const values = picked.includes(value) ? picked.filter((other) => other !== value) : [...picked, value];
    this.store.filter(this.column, { values });
  }
}
