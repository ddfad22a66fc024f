import { find, part } from "./dom.js";
import { filterBetween } from "./values.js";

const PAN_PIXELS = 60;
const ZOOM_FACTOR = 1.6;
const FINEST_SHARE = 1e-12;

/** Lets the mouse, the keyboard and the buttons pan, zoom and brush a map. @param {import("./map.js").MapView} map */
export function listenToMap(map) {
  const { element, store, x, y } = map;
  const svg = find(element, "svg", SVGSVGElement);

  /** Shows what is now between these pixels. @param {number[]} across @param {number[]} up */
  const look = (across, up) => {
    const view = /** @type {[Stretch, Stretch]} */ ([across.map(x.invert), up.map(y.invert)]);
    const sound = view.every(([low, high]) => high - low > FINEST_SHARE * Math.abs(low) && high - low < 1e300);
    if (sound && map.isDrawn()) map.change({ view });
  };
  /** @param {number} right @param {number} down */
  const pan = (right, down) =>
    look(
      x.range().map((pixel) => pixel + right),
      y.range().map((pixel) => pixel + down),
    );
  /** @param {number} factor */
  const zoom = (factor) => {
    const [across, up] = [x.range(), y.range()].map(([from, to]) =>
      [from, to].map((pixel) => (from + to) / 2 + (pixel - (from + to) / 2) / factor),
    );
    look(across, up);
  };
  /** @param {number[][]} [box] */
  const select = (box) => {
    const { x: across, y: up } = map.state();
    store.filter(across, box && filterBetween(store.table.columns[across], x, box[0][0], box[1][0]));
    store.filter(up, box && filterBetween(store.table.columns[up], y, box[1][1], box[0][1]));
  };

  // The view is kept in the data's units, so only the step from one of D3's transforms to the next matters.
  let last = d3.zoomIdentity;
  const zooming = /** @type {d3.ZoomBehavior<SVGSVGElement, unknown>} */ (d3.zoom());
  zooming.on("zoom", (/** @type {d3.D3ZoomEvent<SVGSVGElement, unknown>} */ { transform }) => {
    const before = last;
    last = transform;
    look(
      x.range().map((pixel) => before.applyX(transform.invertX(pixel))),
      y.range().map((pixel) => before.applyY(transform.invertY(pixel))),
    );
  });
  const brushes = (/** @type {MouseEvent} */ { shiftKey, target }) =>
    shiftKey || element.matches(".boxing") || (target instanceof Element && target.matches(".handle"));
  zooming
    .filter((event) => event.type === "wheel" || (!event.button && !brushes(event)))
    .on("end", () => store.flush());
  d3.select(svg).call(zooming);

  map.brush
    .keyModifiers(false)
    .filter((event) => !event.button && brushes(event))
    .on("start brush end", (/** @type {d3.D3BrushEvent<unknown>} */ { type, selection, sourceEvent }) => {
      if (!sourceEvent) return;
      map.dragging = type !== "end";
      if (type === "brush" || !selection) select(/** @type {number[][] | null} */ (selection) ?? undefined);
      if (type === "end") store.flush();
    });

  /** @type {Record<string, () => void>} */
  const keys = {
    ArrowLeft: () => pan(-PAN_PIXELS, 0),
    ArrowRight: () => pan(PAN_PIXELS, 0),
    ArrowUp: () => pan(0, -PAN_PIXELS),
    ArrowDown: () => pan(0, PAN_PIXELS),
    "+": () => zoom(ZOOM_FACTOR),
    "=": () => zoom(ZOOM_FACTOR),
    "-": () => zoom(1 / ZOOM_FACTOR),
    Enter: () =>
      select([
        [x.range()[0], y.range()[1]],
        [x.range()[1], y.range()[0]],
      ]),
    Escape: () => select(),
  };
  svg.onkeydown = (event) => {
    if (!(event.key in keys) || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    keys[event.key]();
  };
  part(element, ".in").onclick = keys["+"];
  part(element, ".out").onclick = keys["-"];
  part(element, ".fit").onclick = () => map.change({ view: undefined });
  part(element, ".box").onclick = () => {
    part(element, ".box").ariaPressed = String(element.classList.toggle("boxing"));
  };
}
