import { isNumeric } from "./values.js";

// Browsers refuse a page that rewrites its URL on every move of the mouse.
const SAVE_MILLIS = 350;
const COORDINATES = [
  [/^(ra|ra_?deg|ra_?j2000|ra_icrs)$/i, /^(dec?|dec_?deg|dec?_?j2000|de_icrs)$/i],
  [/(^|[_ ])(lon|lng|long)$|longitude/i, /(^|[_ ])lat$|latitude/i],
];

/** The page's state, which it keeps in the URL. */
export class Store {
  #unsaved = false;

  /** @param {Overview} table @param {() => void} changed */
  constructor(table, changed) {
    this.table = table;
    this.changed = changed;
    this.numeric = d3.range(table.columns.length).filter((column) => isNumeric(table.columns[column]));
    this.coordinates = COORDINATES.map((names) =>
      names.map((name) => this.numeric.find((column) => name.test(table.columns[column].name))),
    ).find((pair) => !pair.includes(undefined));
    this.state = this.#read();
    addEventListener("hashchange", () => {
      this.state = this.#read();
      changed();
    });
  }

  /** @returns {MapState | undefined} */
  firstMap() {
    const charted = this.numeric.filter((column) => this.table.charts.includes(column));
    const [x, y] = this.coordinates ?? (charted.length > 1 ? charted : this.numeric);
    return x === undefined || y === undefined ? undefined : { x, y };
  }

  /** @param {(state: State) => void} change */
  update(change) {
    change(this.state);
    if (!this.#unsaved) setTimeout(() => this.flush(), SAVE_MILLIS);
    this.#unsaved = true;
    this.changed();
  }

  /** Replaces a column's filter. One that keeps every row is dropped. @param {number} column @param {Filter} [filter] */
  filter(column, filter) {
    this.update(({ filters }) => {
      if (filter?.low || filter?.high || filter?.values?.length) filters[column] = filter;
      else delete filters[column];
    });
  }

  /** Returns the filters as a question has them, without those of some columns. @param {number[]} except */
  filters(...except) {
    return Object.entries(this.state.filters)
      .map(([column, filter]) => ({ ...filter, column: Number(column) }))
      .filter(({ column }) => !except.includes(column));
  }

  /** Returns the selected rows, as a question names them. */
  selection() {
    return { filters: this.filters(), sort: this.state.sort };
  }

  /** Drops the filters and zooms that no chart shows any more. */
  prune() {
    this.update(({ charts, filters, zooms, map }) => {
      for (const column of Object.keys({ ...filters, ...zooms }).map(Number)) {
        if (charts.includes(column)) continue;
        delete zooms[column];
        if (column !== map?.x && column !== map?.y) delete filters[column];
      }
    });
  }

  /** Writes the URL at once. The page calls it when a gesture ends, since a reload may follow. */
  flush() {
    if (this.#unsaved) history.replaceState(null, "", `#${encodeURIComponent(JSON.stringify(this.state))}`);
    this.#unsaved = false;
  }

  /** @returns {State} */
  #read() {
    try {
      /** @type {State} */
      const state = { filters: {}, zooms: {}, ...JSON.parse(decodeURIComponent(location.hash.slice(1))) };
      const { charts, filters, zooms, map, sort } = state;
      const stretches = [...Object.values(zooms), ...(map?.view ? [map.view[0], map.view[1]] : [])];
      const sound =
        [...charts, ...Object.keys(filters).map(Number), sort?.column ?? 0].every(
          (column) => Number.isInteger(column) && this.table.columns[column],
        ) &&
        Object.values(filters).every(({ values }) => !values || Array.isArray(values)) &&
        stretches.every(([low, high]) => low < high) &&
        (!map || [map.x, map.y].every((column) => this.numeric.includes(column)));
      if (sound) return state;
    } catch {
      // The URL holds no state, or has been cut short.
    }
    return { charts: [...this.table.charts], filters: {}, zooms: {}, map: this.firstMap() };
  }
}
