import { fromTemplate, part } from "./dom.js";

/** Returns the card for a column's chart, with the buttons that all have. @param {string} template @param {import("./store.js").Store} store @param {number} column */
export function columnCard(template, store, column) {
  const card = fromTemplate(template);
  const { name } = store.table.columns[column];
  card.ariaLabel = name;
  Object.assign(part(card, "h2"), { textContent: name, title: name });
  part(card, ".clear").onclick = () => {
    store.filter(column);
    /** @type {HTMLElement | SVGElement | null} */ (card.querySelector(".plot svg, .list button"))?.focus();
  };
  part(card, ".remove").onclick = () => {
    store.update((state) => {
      state.charts = state.charts.filter((other) => other !== column);
    });
    store.prune();
    part(document, "#add").focus();
  };
  return card;
}

/** Shows whether a card's column is filtered. @param {HTMLElement} card @param {boolean} filtered */
export function markFiltered(card, filtered) {
  card.classList.toggle("filtered", filtered);
  part(card, ".clear").hidden = !filtered;
}
