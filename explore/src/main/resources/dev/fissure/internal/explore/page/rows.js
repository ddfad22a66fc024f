import { part } from "./dom.js";
import { isNumeric } from "./values.js";

const SHORT_TEXT = 32;

/** The first selected rows, which a click on a heading sorts. @implements {View} */
export class RowsView {
  /** @param {import("./store.js").Store} store */
  constructor(store) {
    this.store = store;
    this.element = part(document, "#rows");
    this.headings = d3
      .select(part(this.element, "thead tr"))
      .selectAll("th")
      .data(store.table.columns.keys())
      .join("th");
    this.headings
      .attr("scope", "col")
      .classed("number", (column) => isNumeric(store.table.columns[column]))
      .append("button")
      .attr("type", "button")
      .text((column) => store.table.columns[column].name)
      .on("click", (_, column) =>
        store.update((state) => {
          const sort = state.sort?.column === column ? state.sort : undefined;
          state.sort = sort?.descending ? undefined : { column, descending: Boolean(sort) };
        }),
      );
  }

  isPatient() {
    return true;
  }

  question() {
    return { kind: "rows", ...this.store.selection() };
  }

  /** @param {{rows: (string | null)[][]}} answer */
  show({ rows }) {
    d3.select(part(this.element, "tbody"))
      .selectAll("tr")
      .data(rows)
      .join("tr")
      .selectAll("td")
      .data((row) => row)
      .join("td")
      .classed("number", (_, column) => isNumeric(this.store.table.columns[column]))
      .classed("long", (value) => (value?.length ?? 0) > SHORT_TEXT)
      .classed("absent", (value) => value === null)
      .text((value) => value ?? "NULL");
  }

  draw() {
    const { sort } = this.store.state;
    this.headings.attr("aria-sort", (column) =>
      sort?.column !== column ? null : sort.descending ? "descending" : "ascending",
    );
  }
}
