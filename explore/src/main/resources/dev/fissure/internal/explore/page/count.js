import { part, write } from "./dom.js";
import { formatCount } from "./values.js";

/** How many rows are selected, and the statement that selects them. @implements {View} */
export class CountView {
  element = part(document, "#selection");

  /** @param {import("./store.js").Store} store */
  constructor(store) {
    this.store = store;
    if (!store.filters().length) this.show({ rows: store.table.rows, sql: "" });
  }

  question() {
    return { kind: "count", ...this.store.selection() };
  }

  /** @param {{rows: number, sql: string}} answer */
  show({ rows, sql }) {
    const all = this.store.table.rows;
    write(part(document, "#count"), formatCount(rows));
    write(part(document, "#total"), rows === all ? (all === 1 ? "row" : "rows") : `of ${formatCount(all)} rows`);
    write(part(document, "#sql"), sql);
  }

  draw() {}
}
