import { isDark } from "./dom.js";

const SHADES = 256;

/** Returns the colours from the fewest rows to the most. */
export function palette() {
  const shade = isDark()
    ? (/** @type {number} */ share) => d3.interpolateInferno(0.12 + 0.88 * share ** 1.5)
    : (/** @type {number} */ share) => d3.interpolateYlGnBu(0.2 + 0.8 * share ** 1.5);
  return d3.quantize(shade, SHADES).map((colour) => d3.rgb(colour));
}

/**
 * Paints one pixel for each cell. Shades follow the logarithm of the count, between the sparsest and the densest cells
 * but for a few, so that neither a stray row nor one peak flattens the rest.
 * @param {Density} density
 */
export function paintCells({ x, y, counts }) {
  const filled = Uint32Array.from(counts).filter(Boolean).sort();
  const most = filled[Math.floor(filled.length * 0.9995)] ?? 1;
  const least = Math.min(filled[Math.floor(filled.length * 0.08)] ?? 1, Math.ceil(most / 4));
  const offset = most > 8 ? 0 : 0.35;
  const colours = palette();
  const image = new ImageData(x.count, y.count);
  counts.forEach((count, cell) => {
    if (!count) return;
    const share = Math.min(1, Math.max(0, Math.log(count / least) / Math.log(Math.max(2, most / least))));
    const { r, g, b } = colours[Math.round((offset + (1 - offset) * share) * (SHADES - 1))];
    const at = 4 * ((y.count - 1 - Math.floor(cell / x.count)) * x.count + (cell % x.count));
    image.data[at] = r;
    image.data[at + 1] = g;
    image.data[at + 2] = b;
    image.data[at + 3] = 255;
  });
  const cells = new OffscreenCanvas(x.count, y.count);
  cells.getContext("2d")?.putImageData(image, 0, 0);
  return {
    cells,
    least,
    most,
    ramp: d3.range(6).map((stop) => colours[Math.round((offset + ((1 - offset) * stop) / 5) * (SHADES - 1))]),
  };
}

/** @param {Side} side @returns {Stretch} */
export const stretchOfSide = ({ start, step, count }) => [start, start + step * count];

/**
 * Draws the cells where they lie in the present view, which may have moved since they were counted, and the pieces.
 * @param {HTMLCanvasElement} canvas @param {d3.ScaleLinear<number, number>} x @param {d3.ScaleLinear<number, number>} y
 * @param {Density} density @param {OffscreenCanvas} cells @param {number[][]} pieces
 */
export function drawPicture(canvas, x, y, density, cells, pieces) {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const [width, height] = [right - left, bottom - top];
  Object.assign(canvas.style, { left: `${left}px`, top: `${top}px`, width: `${width}px`, height: `${height}px` });
  canvas.width = width * devicePixelRatio;
  canvas.height = height * devicePixelRatio;
  const context = canvas.getContext("2d");
  if (!context) return;
  context.scale(devicePixelRatio, devicePixelRatio);
  context.fillStyle = isDark() ? "#05050b" : "#fafaf8";
  context.fillRect(0, 0, width, height);
  context.translate(-left, -top);
  context.imageSmoothingEnabled = false;
  const [[x0, x1], [y0, y1]] = [stretchOfSide(density.x).map(x), stretchOfSide(density.y).map(y)];
  context.globalAlpha = pieces.length ? 0.7 : 1;
  context.drawImage(cells, x0, y1, x1 - x0, y0 - y1);
  context.globalAlpha = 1;
  context.strokeStyle = isDark() ? "#9fe9ff70" : "#8a250090";
  context.lineWidth = 0.6;
  for (const [west, east, south, north] of pieces)
    context.strokeRect(x(west), y(north), x(east) - x(west), y(south) - y(north));
}
