import { drawAxis, drawLevelAxis, labelsOf, widthOf } from "./axis.js";
import { find, fromTemplate, isDark, part, sizeOf, write } from "./dom.js";
import { listenToMap } from "./map-gestures.js";
import { drawPicture, paintCells, stretchOfSide } from "./map-picture.js";
import { formatCount, stretchOf } from "./values.js";

const MARGIN = { top: 4, right: 12, bottom: 18, left: 36 };
const CELL_PIXELS = 2.5;
const MAX_CELLS = 512;
/** A map that takes longer than this does not hold up the charts while they are brushed. */
const QUICK_MILLIS = 30;

/** The density of two columns under the other columns' filters. Its box is the filters of those two. @implements {View} */
export class MapView {
  x = d3.scaleLinear();
  y = d3.scaleLinear();
  brush = d3.brush();
  dragging = false;
  /** @type {Density | undefined} */
  #density;
  /** @type {ReturnType<typeof paintCells> | undefined} */
  #picture;
  /** @type {number[][]} */
  #pieces = [];
  #millis = 0;
  #answeredView = "";
  #drawn = "";
  #dark = isDark();

  /** A map shows one pair of columns for its whole life. @param {import("./store.js").Store} store @param {MapState} first */
  constructor(store, first) {
    this.store = store;
    this.first = { ...first };
    this.element = fromTemplate("map");
    this.element.classList.toggle("wide", `${store.coordinates}` === `${[first.x, first.y]}`);
    this.size = sizeOf(part(this.element, ".plot"), () => store.changed());
    for (const side of /** @type {const} */ (["x", "y"])) {
      const select = find(this.element, `select.${side}`, HTMLSelectElement);
      for (const column of store.numeric)
        select.add(new Option(store.table.columns[column].name, `${column}`, false, column === first[side]));
      select.onchange = () => {
        this.change({ [side]: Number(select.value), view: undefined });
        store.prune();
        part(document, `.map select.${side}`).focus();
      };
    }
    part(this.element, ".pieces").onclick = () => this.change({ pieces: !this.state().pieces });
    part(this.element, ".remove").onclick = () => {
      store.update((state) => delete state.map);
      store.prune();
      part(document, "#add").focus();
    };
    listenToMap(this);
  }

  state() {
    return this.store.state.map ?? this.first;
  }

  /** @param {Partial<MapState>} change */
  change(change) {
    this.store.update(() => Object.assign(this.state(), change));
  }

  isDrawn() {
    return Boolean(this.#drawn);
  }

  isPatient() {
    return this.#millis > QUICK_MILLIS && this.#answeredView === `${this.state().view}`;
  }

  question() {
    const { x, y, view } = this.state();
    /** @param {number} column @param {number} pixels @param {number[]} [stretch] */
    const side = (column, pixels, [low, high] = []) => {
      const cells = Math.min(pixels / CELL_PIXELS, MAX_CELLS, 24 + Math.sqrt(this.store.table.rows));
      return { column, low, high, cells: Math.ceil(cells) };
    };
    const { width, height } = this.size;
    if (!width || !height) return null;
    return {
      kind: "density",
      x: side(x, width, view?.[0]),
      y: side(y, height, view?.[1]),
      filters: this.store.filters(x, y),
    };
  }

  /** @param {Density} density @param {number} millis */
  show(density, millis) {
    this.#density = density;
    this.#millis = millis;
    this.#answeredView = `${this.state().view}`;
    this.#picture = undefined;
    this.draw();
  }

  /** Returns the view that fetches the pieces. Any query may crack some, so it asks whenever the state has changed. @returns {View} */
  piecesView() {
    return {
      element: part(this.element, ".note"),
      question: () => {
        const { x, y, view, pieces } = this.state();
        return pieces
          ? { kind: "pieces", x: { column: x }, y: { column: y }, view, filters: this.store.filters() }
          : null;
      },
      show: (/** @type {{boxes: number[][]}} */ { boxes }) => {
        this.#pieces = boxes;
        this.#drawn = "";
        this.draw();
      },
      draw: () => {},
    };
  }

  draw() {
    const { x, y, view, pieces } = this.state();
    const { width, height } = this.size;
    const [across, up] = [x, y].map((column) => this.store.table.columns[column]);
    part(this.element, ".pieces").ariaPressed = String(Boolean(pieces));
    const count = this.#pieces.length;
    const note = count ? `${formatCount(count)} pieces drawn` : "No pieces yet: zooms and boxes crack a large table";
    write(part(this.element, ".note"), pieces ? note : "");
    if (!this.#density || !width) return;
    const [right, bottom] = [width - MARGIN.right, height - MARGIN.bottom];
    this.y.domain(view?.[1] ?? stretchOfSide(this.#density.y)).range([bottom, MARGIN.top]);
    const labelsUp = labelsOf(up, this.y, 60);
    const left = Math.max(MARGIN.left, widthOf(labelsUp));
    this.x.domain(view?.[0] ?? stretchOfSide(this.#density.x)).range([left, right]);
    if (!this.#picture || this.#dark !== isDark()) {
      this.#dark = isDark();
      this.#picture = paintCells(this.#density);
      this.#drawn = "";
      this.#drawLegend(this.#picture);
    }
    const box = d3.select(find(this.element, ".brush", SVGGElement));
    const key = `${[this.x.domain(), this.y.domain(), width, height, pieces]}`;
    if (key !== this.#drawn) {
      this.#drawn = key;
      drawPicture(
        find(this.element, "canvas", HTMLCanvasElement),
        this.x,
        this.y,
        this.#density,
        this.#picture.cells,
        pieces ? this.#pieces : [],
      );
      const [below, beside] = ["g.x", "g.y"].map((selector) => find(this.element, selector, SVGGElement));
      below.setAttribute("transform", `translate(0,${bottom})`);
      beside.setAttribute("transform", `translate(${left},0)`);
      drawLevelAxis(below, this.x, labelsOf(across, this.x, 90), width);
      drawAxis(beside, d3.axisLeft, this.y, labelsUp);
      if (!this.dragging)
        box.call(
          this.brush.extent([
            [left, MARGIN.top],
            [right, bottom],
          ]),
        );
    }
    if (this.dragging) return;
    const { filters } = this.store.state;
    const [x0, x1] = stretchOf(across, filters[x], this.x.domain()).map(this.x);
    const [y0, y1] = stretchOf(up, filters[y], this.y.domain()).map(this.y);
    box.call(
      this.brush.move,
      (filters[x] || filters[y]) && x0 < x1 && y1 < y0
        ? [
            [x0, y1],
            [x1, y0],
          ]
        : null,
    );
  }

  /** @param {ReturnType<typeof paintCells>} picture */
  #drawLegend({ least, most, ramp }) {
    write(part(this.element, ".least"), `${least > 1 ? "≤ " : ""}${formatCount(least)}`);
    write(part(this.element, ".most"), `≥ ${formatCount(Math.max(2 * least, most))} rows a cell`);
    part(this.element, ".legend i").style.background = `linear-gradient(to right, ${ramp.join()})`;
  }
}
