// What the battery did, and when.

const MOST_POINTS = NARROW ? 700 : 1500;
const retail = data.buyPrices.length > 0;

/**
 * The points of a series that lie in the view, which is in percent of the run. Where they are too many, each run of
 * neighbours gives its lowest and highest, or with `mean` their mean.
 */
function inView(values, stepMillis, view, mean = false) {
  const index = percent => ((end - data.start) * percent) / 100 / stepMillis;
  const [first, last] = [Math.floor(index(view.start)), Math.min(values.length - 1, Math.ceil(index(view.end)))];
  const point = (i, value = values[i]) => [Math.min(end, data.start + i * stepMillis), value];
  if (last - first < MOST_POINTS) return values.slice(first, last + 1).map((value, i) => point(first + i));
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

/** Round limits for prices that leave out spikes, and how many lie beyond them. */
function priceRange(sorted, withSpikes) {
  const at = share => sorted[Math.round(share * (sorted.length - 1))];
  const reach = withSpikes || at(0.95) === at(0.05) ? Infinity : at(0.95) - at(0.05);
  const [low, high] = [Math.max(at(0), at(0.05) - reach), Math.min(at(1), at(0.95) + reach)];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 2 || 1));
  const [min, max] = [Math.ceil(low / unit) - 1, Math.floor(high / unit) + 1].map(count => +(count * unit).toPrecision(12));
  return { min, max, lowest: at(0), highest: at(1), beyond: sorted.filter(price => price < min || price > max).length };
}

function operationPanels({ course, proven, battery }, range, withForecasts, view) {
  const flow = (values, mean) => inView([...values, values[values.length - 1]], data.stepMillis, view, mean);
  const total = values => inView([0, ...values], data.profitStepMillis, view);
  const forecasts = () => data.forecasts.flatMap(forecast =>
    [...forecast.prices, null].map((price, i) => [forecast.start + i * forecast.stepMillis, price]));
  const retraded = data.dayAheadPrices.length > 0;
  return [
    {
      title: priceTitle(data.currency),
      height: 210,
      axis: { min: range.min, max: range.max },
      series: [
        ...(withForecasts ? [line('forecasts, a sample', forecasts(), { color: COLOURS[1], lineStyle: { width: 1, opacity: 0.45 }, tooltip: { show: false }, silent: true })] : []),
        line(retail ? 'import price' : retraded ? 'intraday price' : 'price', flow(retail ? data.buyPrices : data.prices), { step: 'end', color: INK, lineStyle: { width: 1 } }),
        ...(retail ? [line('export price', flow(data.sellPrices), { step: 'end', color: COLOURS[5], lineStyle: { width: 1.4 } })] : []),
        ...(retraded ? [line('day-ahead price', flow(data.dayAheadPrices), { step: 'end', color: COLOURS[5], lineStyle: { width: 1.4 } })] : []),
      ],
    },
    sitePanel(course, flow),
    {
      title: onSite ? `Battery, ${data.units.power}; discharging is positive` : `Dispatch, ${data.units.power}; exports are positive`,
      height: 150,
      series: [
        line('delivered', flow(course.deliveredMw), { step: 'end', color: COLOURS[0], z: 4, areaStyle: { opacity: 0.6 }, lineStyle: { width: 1 } }),
        ...(course.committedMw.length ? [line('committed', flow(course.committedMw), { step: 'end', color: COLOURS[3], z: 2, lineStyle: { width: 1 } })] : []),
        ...(retraded ? [line('day-ahead position', flow(course.dayAheadMw), { step: 'end', color: GREY, z: 3, lineStyle: { width: 1 } })] : []),
      ],
    },
    reservesPanel(data.reserves, i => flow(course.reserveMw[i], true)),
    { title: `State of charge, ${data.units.energy}`, height: 140, series: [line('state of charge', inView([course.initialMwh, ...course.socMwh], data.stepMillis, view), { color: COLOURS[2], areaStyle: { opacity: 0.2 }, lineStyle: { width: 1 } })] },
    choicesPanel(course.choices, end),
    {
      title: money('Cumulative profit', data.currency),
      height: 190,
      axis: { scale: true },
      series: [
        line(proven ? 'perfect foresight' : 'best plan found with perfect foresight', total(data.perfectForesight[battery]), { color: GREY }),
        line('profit', total(course.profit), { color: COLOURS[6] }),
      ],
    },
  ].filter(Boolean);
}

function operationView() {
  const sorted = Float64Array.from(retail ? data.buyPrices.concat(data.sellPrices) : data.prices.concat(data.dayAheadPrices)).sort();
  const [ordinary, whole] = [priceRange(sorted, false), priceRange(sorted, true)];
  const notes = [`Times are those of ${clock.zone}.`];
  if (data.prices.length >= MOST_POINTS) notes.push('Until you zoom in, lines show only the highs and lows.');
  if (data.intervalsPerStep > 1) notes.push(`Each point is the mean of ${data.intervalsPerStep} intervals.`);
  if (ordinary.beyond > 0) notes.push(`Prices run from ${number(ordinary.lowest)} to ${number(ordinary.highest)}; the axis leaves out ${number(ordinary.beyond)} of them.`);
  const part = section('Operation', notes.join(' '));
  part.id = 'operation';
  const missing = add(part, 'p', 'The page has no room for this one’s intervals; ledger.csv has them.', 'remark');
  const controls = add(part, 'div', '', 'controls');
  const forecasts = checkbox(controls, 'Show forecasts', () => show(chosen()));
  const spikes = ordinary.beyond > 0 ? checkbox(controls, 'Show spikes', () => show(chosen())) : null;
  add(controls, 'span', 'Drag the slider, or hold Ctrl and scroll, to zoom.', 'note');
  const draw = chart(part, 780);
  const element = part.querySelector('.chart');
  const instance = echarts.getInstanceByDom(element);
  // The chart would otherwise take every turn of the wheel, and the page would not scroll.
  element.addEventListener('wheel', event => event.ctrlKey || event.stopPropagation(), true);
  let shown = { start: 0, end: 100 };
  const panelsOf = pair => operationPanels(pair, spikes?.checked ? whole : ordinary, forecasts.checked, shown);
  instance.on('datazoom', event => {
    shown = event.batch?.[0] ?? event;
    instance.setOption({ series: stack(clock, panelsOf(chosen()), data.start, end).series });
  });
  function show(pair) {
    missing.hidden = Boolean(pair.course);
    element.hidden = controls.hidden = !pair.course;
    if (!pair.course) return;
    const panels = panelsOf(pair);
    const zoom = { xAxisIndex: panels.map((panel, i) => i), filterMode: 'none', start: shown.start, end: shown.end };
    element.style.height = panels.reduce((sum, panel) => sum + panel.height, 90) + 'px';
    instance.resize();
    draw({
      ...stack(clock, panels, data.start, end),
      dataZoom: [{ ...zoom, type: 'slider', bottom: 10, showDataShadow: false, labelFormatter: '' }, { ...zoom, type: 'inside', zoomOnMouseWheel: 'ctrl', disabled: NARROW }],
    });
  }
  return show;
}
