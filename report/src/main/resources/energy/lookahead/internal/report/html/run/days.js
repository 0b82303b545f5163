// A run's data, its days on the market's clock, counted from 0, and the ways to choose one.
import { add, button, chartIn, NARROW, pageData } from '../page.js';
import { marketClock } from '../time.js';

/** @type {RunReportData} */
export const data = pageData();
export const onSite = Boolean(data.pairs[0].site);
/** Whether the site's load and generation are traded in markets. */
export const siteInMarkets = Object.keys(data.pairs[0].site?.with.markets ?? {}).length > 0;
export const HOUR = 3_600_000;
export const DAY = 24 * HOUR;
export const clock = marketClock(data.clock);
export const end = data.start + data.prices.length * data.stepMillis;
export const dayCount = data.pairs[0].days.profits.length;
export const firstMidnight = Math.floor(clock.wall(data.start) / DAY) * DAY;
/** @param {number} day */
const midnight = day => firstMidnight + day * DAY;
/** @param {number} day */
export const dayName = day => new Date(midnight(day)).toUTCString().slice(5, 16).replace(/^0/, '');

/** An axis of days, or of columns of several. Over many, it names the starts of months. @param {string[]} names @param {number} daysEach */
export function dayAxis(names, daysEach) {
  const byMonth = dayCount > 75;
  const months = Math.ceil(dayCount / (NARROW ? 125 : 400));
  /** @param {number} column */
  const monthOf = column => (date => 12 * date.getUTCFullYear() + date.getUTCMonth())(new Date(midnight(column * daysEach)));
  /** @param {number} column */
  const startsMonth = column => monthOf(column) !== monthOf(column - 1) && monthOf(column) % months === 0;
  /** @param {string} name */
  const shorten = name => name.replace(byMonth ? /^\d+ / : / \d+$/, '');
  return { type: 'category', data: names, axisLine: { onZero: false }, axisLabel: { hideOverlap: true, interval: byMonth ? startsMonth : 'auto', formatter: shorten } };
}

/**
 * A click anywhere in a column of the chart counts, since a bar may be a pixel high and an idle hour has no cell.
 * @param {Element} parent @param {(column: number) => void} onColumn
 */
export function onColumnClick(parent, onColumn) {
  const instance = chartIn(parent);
  /** @param {{offsetX: number, offsetY: number}} event */
  const isInside = ({ offsetX, offsetY }) => instance.containPixel('grid', [offsetX, offsetY]);
  instance.getZr().on('click', event => isInside(event) && onColumn(instance.convertFromPixel({ xAxisIndex: 0 }, event.offsetX)));
  instance.getZr().on('mousemove', event => isInside(event) && instance.getZr().setCursorStyle('pointer'));
}

/**
 * A date field with its buttons. `onSpan` gets the first and last place on the time axis of what the reader chose.
 * @param {Element} parent @param {(from: number, to: number) => void} onSpan
 */
export function dayField(parent, onSpan) {
  const field = add(add(parent, 'label', 'Day'), 'input');
  /** @param {number} day */
  const written = day => new Date(midnight(day)).toISOString().slice(0, 10);
  Object.assign(field, { type: 'date', min: written(0), max: written(dayCount - 1) });
  const entered = () => (field.valueAsNumber - firstMidnight) / DAY;
  function apply() {
    outside.hidden = field.validity.valid;
    if (field.value && field.validity.valid) onSpan(midnight(entered()), midnight(entered() + 1));
  }
  /** @param {number} day */
  function choose(day) {
    field.value = written(Math.max(0, Math.min(dayCount - 1, day)));
    apply();
  }
  function clear() {
    field.value = '';
    apply();
  }
  field.addEventListener('change', apply);
  button(parent, 'Previous day', () => choose(field.value ? entered() - 1 : dayCount - 1));
  button(parent, 'Next day', () => choose(field.value ? entered() + 1 : 0));
  button(parent, 'Whole period', () => {
    clear();
    onSpan(midnight(0), midnight(dayCount));
  });
  const outside = add(parent, 'p', `The run covers ${dayName(0)} to ${dayName(dayCount - 1)}.`, 'remark');
  outside.hidden = true;
  return { choose, clear };
}
