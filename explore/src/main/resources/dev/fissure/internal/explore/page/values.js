// A value's position on an axis is the number itself, or for dates and timestamps the seconds since 1970.

const DAY = 86400;
const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d{1,3})?$/i;
const DATE = /^\d{4}-\d\d-\d\d$/;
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

/** Returns the part of an axis that a filter keeps. @param {Column} column @param {Filter | undefined} filter @param {number[]} axis @returns {Stretch} */
export function stretchOf(column, filter, [least, greatest]) {
  const clamp = (/** @type {string | undefined} */ bound, /** @type {number} */ open) => {
    const position = positionOf(column, bound ?? "");
    return Number.isNaN(position) ? open : Math.min(greatest, Math.max(least, position));
  };
  const low = clamp(filter?.low, least);
  return [low, Math.max(low, clamp(filter?.high, greatest))];
}

/**
 * Labels an axis with round values of its column.
 * @param {SVGGElement} group @param {typeof d3.axisBottom} side @param {Column} column
 * @param {d3.ScaleLinear<number, number>} scale @param {number} spacing the least pixels from one label to the next
 */
export function drawAxis(group, side, column, scale, spacing) {
  const [low, high] = scale.domain();
  const pixels = Math.abs(scale(high) - scale(low));
  if (isTime(column)) {
    const times = d3.scaleUtc([low * 1000, high * 1000], scale.range());
    const label = (/** @type {Date | d3.NumberValue} */ time) =>
      times
        .tickFormat()(new Date(Number(time)))
        .replace(/^([A-Z][a-z]{2})[a-z]+$/, "$1");
    const ticks = times.ticks(pixels / spacing).filter((time) => column.kind !== "DATE" || +time % (1000 * DAY) === 0);
    d3.select(group).call(side(times).tickValues(ticks).tickFormat(label).tickSize(4));
    return;
  }
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const specifier = magnitude >= 1e21 || magnitude < 1e-4 ? "~e" : magnitude >= 1e5 ? "~s" : "~f";
  const format = scale.tickFormat(pixels / spacing, specifier);
  const crowding = side === d3.axisBottom ? Math.max(1, format(high).length / 5) : 1;
  const ticks = scale
    .ticks(pixels / spacing / crowding)
    .filter((tick) => column.kind !== "INTEGER" || Number.isInteger(tick));
  d3.select(group).call(
    side(scale)
      .tickValues(ticks)
      .tickFormat((tick) => format(tick))
      .tickSize(4),
  );
}
