import { listenToActions, offerCharts } from "./actions.js";
import { BarsView } from "./bars.js";
import { CountView } from "./count.js";
import { part, write } from "./dom.js";
import { HistogramView } from "./histogram.js";
import { fitRows } from "./layout.js";
import { MapView } from "./map.js";
import { RowsView } from "./rows.js";
import { Scheduler } from "./scheduler.js";
import { ask } from "./server.js";
import { SpeedPanel } from "./speed.js";
import { Store } from "./store.js";
import { isNumeric, isTime } from "./values.js";

const STATUS = { loading: "Updating…", ready: "Up to date", failed: "Out of date" };

/** @param {keyof STATUS} status @param {string} [error] */
function report(status, error) {
  if (document.body.dataset.status !== status) document.body.dataset.status = status;
  write(part(document, "#status"), STATUS[status]);
  showError(error);
}

/** @param {string} [error] */
function showError(error) {
  part(document, "#error").hidden = !error;
  write(part(document, "#error span"), error ?? "");
}

/** @param {MapState} map */
const mapKey = ({ x, y }) => `${x} by ${y}`;

/** @param {Overview} table */
function start(table) {
  /** @type {Map<string, View[]>} The views of each card, in the order of the page. */
  let cards = new Map();
  const store = new Store(table, changed);
  const [count, rows] = [new CountView(store), new RowsView(store)];
  const speed = new SpeedPanel();
  // In the order of asking. The map is drawn while the slower columns load, and the count comes free after a histogram
  // of the same rows.
  const views = () => {
    const { charts, map } = store.state;
    const columns = [...new Set([...table.quickest, ...charts])];
    const numeric = columns.filter((column) => store.numeric.includes(column));
    const keys = new Set([...numeric, ...(map ? [mapKey(map)] : []), ...columns]);
    return [...[...keys].flatMap((key) => cards.get(`${key}`) ?? []), count, rows];
  };
  const scheduler = new Scheduler(views, report, (queries) => speed.add(queries));
  const grid = part(document, "main");
  let arranged = "";

  /** Makes the cards that the state has gained, and keeps the others. */
  function arrange() {
    const { charts, map } = store.state;
    /** @type {Map<string, () => View[]>} */
    const wanted = new Map();
    if (map) {
      wanted.set(mapKey(map), () => {
        const view = new MapView(store, map);
        return [view, view.piecesView()];
      });
    }
    for (const column of charts) {
      const ranged = isNumeric(table.columns[column]) || isTime(table.columns[column]);
      wanted.set(`${column}`, () => [new (ranged ? HistogramView : BarsView)(store, column)]);
    }
    if (arranged === `[${[...wanted.keys()]}]`) return;
    arranged = `[${[...wanted.keys()]}]`;
    cards = new Map([...wanted].map(([key, make]) => [key, cards.get(key) ?? make()]));
    grid.replaceChildren(...[...cards.values()].map(([view]) => view.element), rows.element);
    fitRows(grid, rows.element);
    offerCharts(store);
  }

  function changed() {
    arrange();
    for (const view of views()) view.draw();
    scheduler.changed();
  }

  document.title = `${table.name} – Fissure`;
  write(part(document, "#name"), table.name);
  listenToActions(store, showError);
  addEventListener("resize", () => fitRows(grid, rows.element));
  part(document, "#error button").onclick = () => scheduler.retry();
  matchMedia("(prefers-color-scheme: dark)").onchange = changed;
  for (const gestureEnd of ["click", "keyup", "change"]) addEventListener(gestureEnd, () => store.flush());
  changed();
}

document.documentElement.style.colorScheme = sessionStorage.getItem("scheme") ?? "";
try {
  const [{ answer, error }] = (await ask([{ kind: "overview" }])).answers;
  if (error) throw new Error(error);
  start(/** @type {Overview} */ (answer));
} catch (error) {
  report("failed", error instanceof Error ? error.message : String(error));
  part(document, "#error button").onclick = () => location.reload();
}
