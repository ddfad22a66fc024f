// A value's position on an axis is the number itself, or for dates and timestamps the seconds since 1970.

export const DAY = 86400;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i;
// The edge of a bin may lie beyond the year 9999, which takes a sign and six digits.
const DATE = /^(\d{4}|[-+]\d{6})-\d\d-\d\d$/;
const TIMESTAMP = /^\d{4}-\d\d-\d\d[ T]\d\d:\d\d(:\d\d(\.\d{1,9})?)?$/;

export const formatCount = d3.format(",");

/** @param {Column} column */
export const isTime = (column) => column.kind === "DATE" || column.kind === "TIMESTAMP";

/** @param {Column} column */
export const isNumeric = (column) => ["INTEGER", "REAL", "NUMBER"].includes(column.kind);

/** Returns the position of a bound, or NaN if the column has no such value. @param {Column} column @param {string} text */
export function positionOf(column, text) {
  if (!isTime(column)) return NUMBER.test(text) ? Number(text) : Number.NaN;
  if (DATE.test(text)) return Date.parse(text) / 1000;
  return column.kind === "TIMESTAMP" && TIMESTAMP.test(text)
    ? Date.parse(`${text.replace(" ", "T")}Z`) / 1000
    : Number.NaN;
}

/**
 * Returns the bound at a position, with no more digits than tell it from one that is `precision` away.
 * @param {Column} column @param {number} position @param {number} [precision]
 */
export function boundAt(column, position, precision = 0) {
  if (isTime(column)) {
    const unit = column.kind === "DATE" || precision > DAY / 8 ? DAY : precision > 10 ? 60 : 1;
    const text = new Date(Math.round(position / unit) * unit * 1000).toISOString();
    return text.replace(/(T00:00)?(:00)?\.000Z$/, "").replace("T", " ");
  }
  if (column.kind === "INTEGER") return BigInt(Math.round(position)).toString();
  if (!precision) return String(position);
  const digits = Math.floor(Math.log10(Math.abs(position))) - Math.floor(Math.log10(precision)) + 1;
  return digits < 1 ? "0" : String(Number(position.toPrecision(Math.min(17, digits))));
}

/**
 * Returns the filter for the pixels from one to another.
 * @param {Column} column @param {d3.ScaleLinear<number, number>} scale @param {number} from @param {number} to
 * @returns {Filter}
 */
export function filterBetween(column, scale, from, to) {
  const precision = Math.abs(scale.invert(1) - scale.invert(0));
  return { low: boundAt(column, scale.invert(from), precision), high: boundAt(column, scale.invert(to), precision) };
}

/** Returns the positions of a filter's bounds, and the axis's ends for open ones. @param {Column} column @param {Filter | undefined} filter @param {number[]} axis @returns {Stretch} */
export function boundsOf(column, filter, axis) {
  const [low, high] = [filter?.low, filter?.high].map((bound, end) => {
    const position = positionOf(column, bound ?? "");
    return Number.isNaN(position) ? axis[end] : position;
  });
  return [low, high];
}

/** Returns the part of an axis that a filter keeps. @param {Column} column @param {Filter | undefined} filter @param {number[]} axis @returns {Stretch} */
export function stretchOf(column, filter, axis) {
  const [low, high] = boundsOf(column, filter, axis).map((position) => Math.min(axis[1], Math.max(axis[0], position)));
  return [low, Math.max(low, high)];
}
