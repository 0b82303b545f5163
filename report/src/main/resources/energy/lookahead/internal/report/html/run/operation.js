// What the battery did, and when.
import { add, chart, chartIn, checkbox, COLOURS, GREY, INK, line, money, NARROW, number, section } from '../page.js';
import { choicesPanel, pricePanel, reservesPanel, sitePanel, stack, timeTooltip, trace, valueAt } from '../time.js';
import { clock, data, dayField, end, onSite } from './days.js';

const MOST_POINTS = NARROW ? 700 : 1500;
const retail = data.buyPrices.length > 0;
/** @param {number[]} prices */
const inPriceUnit = prices => prices.map(price => price / data.units.price.factor);
const [prices, dayAheadPrices, buyPrices, sellPrices] = [data.prices, data.dayAheadPrices, data.buyPrices, data.sellPrices].map(inPriceUnit);

/**
 * The points of a series that lie in the view, which is two times. Where they are too many, each run of
 * neighbours gives its lowest and highest, or with `mean` their mean.
 * @param {number[]} values @param {number} stepMillis @param {Span} view
 */
function inView(values, stepMillis, view, mean = false) {
  const first = Math.max(0, Math.floor((view.from - data.start) / stepMillis));
  const last = Math.min(values.length - 1, Math.ceil((view.to - data.start) / stepMillis));
  /** @param {number} i @returns {Point} */
  const point = (i, value = values[i]) => [Math.min(end, data.start + i * stepMillis), value];
  if (last - first < MOST_POINTS) return values.slice(first, last + 1).map((_, i) => point(first + i));
  const size = Math.ceil((2 * (last - first)) / MOST_POINTS);
  const points = [];
  for (let from = first - (first % size); from < last; from += size) {
    const to = Math.min(last, from + size);
    let [low, high, sum] = [from, from, 0];
    for (let i = from; i < to; i++) {
      low = values[i] < values[low] ? i : low;
      high = values[i] > values[high] ? i : high;
      sum += values[i];
    }
    points.push(...(mean ? [point(from, sum / (to - from))] : [point(Math.min(low, high)), point(Math.max(low, high))]));
  }
  return [...points, point(last)];
}

/** Round limits for prices that leave out spikes, and how many lie beyond them. @param {Float64Array} sorted @param {boolean} withSpikes */
function priceRange(sorted, withSpikes) {
  /** @param {number} share */
  const at = share => sorted[Math.round(share * (sorted.length - 1))];
  const reach = withSpikes || at(0.95) === at(0.05) ? Infinity : at(0.95) - at(0.05);
  const [low, high] = [Math.max(at(0), at(0.05) - reach), Math.min(at(1), at(0.95) + reach)];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 2 || 1));
  const [min, max] = [Math.ceil(low / unit) - 1, Math.floor(high / unit) + 1].map(count => +(count * unit).toPrecision(12));
  return { min, max, lowest: at(0), highest: at(1), beyond: sorted.filter(price => price < min || price > max).length };
}

/** @param {Earnings} pair @param {PriceRange} range @param {boolean} withForecasts @param {Span} view @returns {Panel[]} */
function operationPanels({ course, proven, battery }, range, withForecasts, view) {
  if (!course) return [];
  const { power, energy } = data.units;
  /** @param {number[]} values */
  const flow = (values, mean = false) => (
    { step: 'end', data: inView([...values, values[values.length - 1]], data.stepMillis, view, mean), at: valueAt(data.start, data.stepMillis, values) }
  );
  /** @param {number[]} values @param {number} stepMillis */
  const level = (values, stepMillis) => ({ data: inView(values, stepMillis, view), at: valueAt(data.start, stepMillis, values) });
  /** @param {number[]} values */
  const total = values => level([0, ...values], data.profitStepMillis);
  /** @returns {Point[]} */
  const forecasts = () => data.forecasts.flatMap(forecast => [...inPriceUnit(forecast.prices), null].map((price, i) => [forecast.start + i * forecast.stepMillis, price]));
  const retraded = dayAheadPrices.length > 0;
  const site = onSite && sitePanel(power, flow(data.generation), flow(data.load), flow(course.gridMw));
  // On a site the position is the meter's. It is drawn as the meter's flow is, with imports positive.
  if (site && course.dayAheadMw.length) site.series.push(trace('day-ahead position', flow(course.dayAheadMw.map(mw => -mw)), { color: COLOURS[6], z: 3, lineStyle: { width: 1 } }));
  return [
    {
      ...pricePanel(data.currency, data.units.price),
      height: 210,
      axis: { min: range.min, max: range.max },
      series: [
        ...(withForecasts ? [line('forecasts, a sample', forecasts(), { color: COLOURS[1], lineStyle: { width: 1, opacity: 0.45 } })] : []),
        trace(retail ? 'import price' : retraded ? 'intraday price' : 'price', flow(retail ? buyPrices : prices), { color: INK, lineStyle: { width: 1 } }),
        ...(retail ? [trace('export price', flow(sellPrices), { color: COLOURS[5], lineStyle: { width: 1.4 } })] : []),
        ...(retraded ? [trace('day-ahead price', flow(dayAheadPrices), { color: COLOURS[5], lineStyle: { width: 1.4 } })] : []),
      ],
    },
    site,
    {
      title: onSite ? `Battery, ${power}; discharging is positive` : `Dispatch, ${power}; exports are positive`,
      unit: power,
      height: 150,
      series: [
        trace('delivered', flow(course.deliveredMw), { color: COLOURS[0], z: 4, areaStyle: { opacity: 0.6 }, lineStyle: { width: 1 } }),
        ...(course.committedMw.length ? [trace('committed', flow(course.committedMw), { color: COLOURS[3], z: 2, lineStyle: { width: 1 } })] : []),
        ...(retraded && !onSite ? [trace('day-ahead position', flow(course.dayAheadMw), { color: GREY, z: 3, lineStyle: { width: 1 } })] : []),
      ],
    },
    reservesPanel(data.reserves, i => flow(course.reserveMw[i], true)),
    {
      title: `State of charge, ${energy}`,
      unit: energy,
      height: 140,
      series: [
        trace('state of charge', level([course.initialMwh, ...course.socMwh], data.stepMillis), { color: COLOURS[2], areaStyle: { opacity: 0.2 }, lineStyle: { width: 1 } }),
      ],
    },
    choicesPanel(course.choices, end),
    {
      title: money('Cumulative profit', data.currency),
      unit: data.currency,
      stepMillis: data.profitStepMillis,
      height: 190,
      axis: { scale: true },
      series: [
        trace(proven ? 'perfect foresight' : 'best plan found with perfect foresight', total(data.perfectForesight[battery]), { color: GREY }),
        trace('profit', total(course.profit), { color: COLOURS[6] }),
      ],
    },
  ].filter(Boolean);
}

/** @param {PriceRange} range */
function operationNote({ beyond, lowest, highest }) {
  const notes = [`Times are those of ${clock.zone}.`];
  const digits = data.units.price.factor === 1 ? 0 : 3;
  if (prices.length >= MOST_POINTS) notes.push(`Until you zoom in, lines show only the highs and lows${data.reserves.length ? ', and reserves as means' : ''}.`);
  if (data.intervalsPerStep > 1) notes.push(`Each point is the mean of ${data.intervalsPerStep} intervals.`);
  if (beyond > 0) notes.push(`Prices run from ${number(lowest, digits)} to ${number(highest, digits)}; the axis leaves out ${number(beyond)} of them.`);
  return notes.join(' ');
}

/** Returns `show`, which draws a pair, and `openDay`, which brings one of its days onto the screen. @param {() => Earnings} chosen */
export function operationView(chosen) {
  const sorted = Float64Array.from(retail ? buyPrices.concat(sellPrices) : prices.concat(dayAheadPrices)).sort();
  const [ordinary, whole] = [priceRange(sorted, false), priceRange(sorted, true)];
  const part = section('Operation', operationNote(ordinary), 'operation');
  const missing = add(part, 'p', 'The page has no room for this one’s intervals; ledger.csv has them.', 'remark');
  const controls = add(part, 'div', '', 'controls');
  const [first, last] = [clock.toAxis(data.start), clock.toAxis(end)];
  /** @param {number} place */
  const percentOf = place => Math.max(0, Math.min(100, (100 * (place - first)) / (last - first)));
  /** @param {number} percent */
  const timeAt = percent => clock.fromAxis(Math.round(first + ((last - first) * percent) / 100));
  let shown = { start: 0, end: 100 };
  const day = dayField(add(controls, 'div'), (from, to) => {
    shown = { start: percentOf(from), end: percentOf(to) };
    show(chosen());
  });
  const forecasts = checkbox(controls, 'Show forecasts', () => show(chosen()));
  const spikes = ordinary.beyond > 0 ? checkbox(controls, 'Show spikes', () => show(chosen())) : null;
  if (!NARROW) add(controls, 'span', 'Drag the slider, or hold Ctrl and scroll, to zoom.', 'note');
  const draw = chart(part, 780);
  const instance = chartIn(part);
  const element = instance.getDom();
  // The chart would otherwise take every turn of the wheel, and the page would not scroll.
  element.addEventListener('wheel', event => event.ctrlKey || event.stopPropagation(), true);
  /** @param {Earnings} pair */
  const panelsOf = pair => operationPanels(pair, spikes?.checked ? whole : ordinary, forecasts.checked, { from: timeAt(shown.start), to: timeAt(shown.end) });
  /** @type {Panel[]} */
  let panels = [];
  const remark = data.intervalsPerStep > 1 ? `, means of ${data.intervalsPerStep} intervals` : '';
  timeTooltip(part, () => ({ clock, panels, from: data.start, to: end, stepMillis: data.stepMillis, remark }));
  instance.on('datazoom', event => {
    const zoom = /** @type {typeof shown & {batch?: (typeof shown)[]}} */ (event);
    shown = zoom.batch?.[0] ?? zoom;
    day.clear();
    instance.setOption({ series: stack(clock, panelsOf(chosen()), data.start, end).series });
  });
  /** @param {Earnings} pair */
  function show(pair) {
    missing.hidden = Boolean(pair.course);
    element.hidden = controls.hidden = !pair.course;
    if (!pair.course) return;
    panels = panelsOf(pair);
    const zoom = { xAxisIndex: panels.map((_, i) => i), filterMode: 'none', start: shown.start, end: shown.end };
    draw({
      ...stack(clock, panels, data.start, end),
      dataZoom: [{ ...zoom, type: 'slider', bottom: 10, showDataShadow: false, labelFormatter: '' }, { ...zoom, type: 'inside', zoomOnMouseWheel: 'ctrl', disabled: NARROW }],
    }, panels.reduce((sum, panel) => sum + panel.height, 90));
  }
  /** @param {number} place */
  function openDay(place) {
    day.choose(place);
    part.scrollIntoView();
  }
  return { show, openDay };
}
