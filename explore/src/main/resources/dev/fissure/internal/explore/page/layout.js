/**
 * Lets the table of rows take the rest of the charts' last line, where that leaves it two columns or more.
 * @param {HTMLElement} grid @param {HTMLElement} rows
 */
export function fitRows(grid, rows) {
  rows.style.gridColumn = "";
  const columns = getComputedStyle(grid).gridTemplateColumns.split(" ").length;
  const cards = [...grid.children].filter((card) => card !== rows).map((card) => card.getBoundingClientRect());
  const bottom = Math.max(...cards.map((card) => card.bottom));
  const right = Math.max(0, ...cards.filter((card) => card.bottom > bottom - 1).map((card) => card.right));
  const { left, width } = grid.getBoundingClientRect();
  const used = Math.round(((right - left) / width) * columns);
  rows.style.gridColumn = `${columns - used > 1 ? used + 1 : 1} / -1`;
}
