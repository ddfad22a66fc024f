import { DAY, isTime } from "./values.js";

/** A label's digits are no wider than this. To measure them would lay out the page on every move. */
const CHARACTER_PIXELS = 6.5;
const TICK_PIXELS = 4;
const GAP_PIXELS = 3;

/**
 * Returns the labels of round values, by their positions on an axis.
 * @param {Column} column @param {d3.ScaleLinear<number, number>} scale
 * @param {number} spacing the least pixels from one label to the next
 */
export function labelsOf(column, scale, spacing) {
  const [[low, high], [from, to]] = [scale.domain(), scale.range()];
  const count = Math.abs(to - from) / spacing;
  if (isTime(column)) {
    const times = d3.utcTicks(new Date(low * 1000), new Date(high * 1000), count);
    const kept = times.filter((time) => column.kind !== "DATE" || +time % (1000 * DAY) === 0);
    return new Map(kept.map((time) => [+time / 1000, timeLabel(time)]));
  }
  const magnitude = Math.max(Math.abs(low), Math.abs(high));
  const specifier = magnitude >= 1e21 || magnitude < 1e-4 ? "~e" : magnitude >= 1e5 ? "~s" : "~f";
  const format = scale.tickFormat(count, specifier);
  const crowding = from < to ? Math.max(1, format(high).length / 5) : 1;
  const ticks = scale.ticks(count / crowding).filter((tick) => column.kind !== "INTEGER" || Number.isInteger(tick));
  return new Map(ticks.map((tick) => [tick, tick ? format(tick) : "0"]));
}

/** Names a time by its finest part. D3's own labels would give 23:59 as 11:59. @param {Date} time */
function timeLabel(time) {
  if (time.getUTCMilliseconds()) return d3.utcFormat(".%L")(time);
  if (time.getUTCSeconds()) return d3.utcFormat(":%S")(time);
  if (+time % (1000 * DAY)) return d3.utcFormat("%H:%M")(time);
  if (time.getUTCDate() > 1) return d3.utcFormat("%b %-d")(time);
  return time.getUTCMonth() ? d3.utcFormat("%b")(time) : `${time.getUTCFullYear()}`;
}

/** Returns the pixels that an upright axis needs for its labels. @param {Map<number, string>} labels */
export function widthOf(labels) {
  const longest = d3.max(labels.values(), (label) => label.length) ?? 0;
  return Math.ceil(longest * CHARACTER_PIXELS) + TICK_PIXELS + GAP_PIXELS;
}

/**
 * @param {SVGGElement} group @param {typeof d3.axisBottom} side
 * @param {d3.ScaleLinear<number, number>} scale @param {Map<number, string>} labels
 */
export function drawAxis(group, side, scale, labels) {
  const axis = side(scale).tickValues(labels.keys()).tickSize(TICK_PIXELS).tickPadding(GAP_PIXELS);
  d3.select(group).call(axis.tickFormat((position) => labels.get(+position) ?? ""));
}

/**
 * Draws a level axis. A label that the plot's edge would cut, and so turn into another number, moves inwards.
 * @param {SVGGElement} group @param {d3.ScaleLinear<number, number>} scale @param {Map<number, string>} labels
 * @param {number} width the plot's
 */
export function drawLevelAxis(group, scale, labels, width) {
  drawAxis(group, d3.axisBottom, scale, labels);
  d3.select(group)
    .selectAll("text")
    .attr("dx", (position) => {
      const pixel = scale(Number(position));
      const half = ((labels.get(Number(position))?.length ?? 0) * CHARACTER_PIXELS) / 2 + 1;
      return Math.max(half, Math.min(width - half, pixel)) - pixel;
    });
}
