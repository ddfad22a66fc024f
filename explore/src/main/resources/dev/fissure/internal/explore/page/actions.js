import { find, isDark, part } from "./dom.js";
import { post } from "./server.js";

const MAP = "map";
const DONE_MILLIS = 1200;

/** Gives the header's controls their effects. @param {import("./store.js").Store} store @param {(error: string) => void} fail */
export function listenToActions(store, fail) {
  /** @param {string} id @param {string} busy @param {() => Promise<unknown>} action */
  const onClick = (id, busy, action) => {
    const button = part(document, id);
    const label = button.textContent;
    button.onclick = async () => {
      if (button.ariaBusy) return;
      Object.assign(button, { ariaBusy: "true", textContent: busy });
      await action().catch((error) => fail(error.message));
      Object.assign(button, { ariaBusy: null, textContent: label });
    };
  };
  for (const format of ["csv", "parquet"]) {
    onClick(`#${format}`, "Writing…", async () => {
      const { path } = /** @type {{path: string}} */ (await post("export", { format, ...store.selection() }));
      Object.assign(document.createElement("a"), { href: path, download: "" }).click();
    });
  }
  onClick("#copy", "Copied", async () => {
    const { sql } = /** @type {{sql: string}} */ (await post("sql", store.selection()));
    await navigator.clipboard.writeText(sql);
    await new Promise((resume) => setTimeout(resume, DONE_MILLIS));
  });
  part(document, "#reset").onclick = () =>
    store.update((state) => {
      Object.assign(state, { filters: {}, zooms: {}, sort: undefined });
      delete state.map?.view;
    });
  part(document, "#theme").onclick = () => {
    document.documentElement.style.colorScheme = isDark() ? "light" : "dark";
    sessionStorage.setItem("scheme", document.documentElement.style.colorScheme);
    store.changed();
  };
  const add = find(document, "#add", HTMLSelectElement);
  add.onchange = () =>
    store.update((state) => {
      if (add.value === MAP) state.map = store.firstMap();
      else state.charts.push(Number(add.value));
    });
}

/** Offers the charts that are not on the page. @param {import("./store.js").Store} store */
export function offerCharts(store) {
  const { charts, map } = store.state;
  const options = store.table.columns.flatMap(({ name }, column) =>
    charts.includes(column) ? [] : new Option(name, `${column}`),
  );
  if (!map && store.firstMap()) options.unshift(new Option("Density map", MAP));
  const add = part(document, "#add");
  add.replaceChildren(new Option("Add a chart…", ""), ...options);
  add.hidden = !options.length;
}
