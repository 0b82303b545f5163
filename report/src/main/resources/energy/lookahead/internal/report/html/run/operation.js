// What the battery did, and when.

/** A step that is longer hides the hours of the day. */
const LONGEST_MAPPED_STEP = 3 * HOUR;
const MOST_MAPPED_COLUMNS = 400;

/** The mean dispatch in each hour of each column, which is a day or a few. */
function dispatchCells(course, days, daysAColumn) {
  const sums = new Float64Array(24 * Math.ceil(days / daysAColumn));
  const spans = new Float64Array(sums.length);
  course.deliveredMw.forEach((mw, step) => {
    const until = Math.min(end, data.start + (step + 1) * data.stepMillis);
    for (let time = data.start + step * data.stepMillis; time < until;) {
      const since = clock.wall(time) - firstMidnight;
      const span = Math.min(until - time, HOUR - (since % HOUR));
      const cell = 24 * Math.floor(since / DAY / daysAColumn) + Math.floor((since % DAY) / HOUR);
      sums[cell] += mw * span;
      spans[cell] += span;
      time += span;
    }
  });
  return Array.from(sums, (sum, cell) => [Math.floor(cell / 24), cell % 24, sum / spans[cell]]).filter(cell => !Number.isNaN(cell[2]));
}

function heatMapView() {
  const days = data.pairs[0].days.profits.length;
  const daysAColumn = Math.ceil(days / MOST_MAPPED_COLUMNS);
  const part = section('Dispatch by hour and day', `Mean MW in each hour, on the market’s clock.${daysAColumn > 1 ? ` Each column is ${daysAColumn} days.` : ''}`);
  part.id = 'heat-map';
  const draw = chart(part, 340);
  const hourNames = Array.from({ length: 24 }, (none, hour) => `${String(hour).padStart(2, '0')}:00`);
  const columnNames = Array.from({ length: Math.ceil(days / daysAColumn) }, (none, column) => dayName(column * daysAColumn));
  return ({ course }) => {
    part.hidden = !course || data.stepMillis > LONGEST_MAPPED_STEP;
    if (part.hidden) return;
    const cells = dispatchCells(course, days, daysAColumn);
    const most = cells.reduce((high, cell) => Math.max(high, Math.abs(cell[2])), 0) || 1;
    draw({
      grid: { ...MARGINS, top: 40, bottom: 30 },
      tooltip: { trigger: 'item', confine: true, formatter: ({ value }) => `${columnNames[value[0]]}, ${hourNames[value[1]]}: ${compact(value[2])} MW` },
      xAxis: dayAxis(columnNames, daysAColumn),
      yAxis: { type: 'category', inverse: true, data: hourNames, axisLabel: { interval: 5 }, axisTick: { show: false } },
      visualMap: {
        min: -most,
        max: most,
        orient: 'horizontal',
        top: 0,
        left: 'center',
        itemWidth: 12,
        itemHeight: NARROW ? 70 : 160,
        hoverLink: false,
        text: [`export ${compact(most)}`, `import ${compact(most)}`],
        inRange: { color: [COLOURS[0], '#f7f7f7', COLOURS[3]] },
      },
      series: [{ name: 'dispatch', type: 'heatmap', progressive: 0, data: cells }],
    });
  };
}

/** Round limits for prices that leave out spikes, and how many lie beyond them. */
function priceRange(withSpikes) {
  const sorted = Float64Array.from(data.prices.concat(data.dayAheadPrices)).sort();
  const at = share => sorted[Math.round(share * (sorted.length - 1))];
  const reach = withSpikes || at(0.95) === at(0.05) ? Infinity : at(0.95) - at(0.05);
  const [low, high] = [Math.max(at(0), at(0.05) - reach), Math.min(at(1), at(0.95) + reach)];
  const unit = 10 ** Math.floor(Math.log10((high - low) / 2 || 1));
  const [min, max] = [Math.ceil(low / unit) - 1, Math.floor(high / unit) + 1].map(count => +(count * unit).toPrecision(12));
  return { min, max, lowest: at(0), highest: at(1), beyond: sorted.filter(price => price < min || price > max).length };
}

function operationPanels({ course, proven, battery }, range, withForecasts) {
  const flow = values => steps(data.start, data.stepMillis, values);
  const atEnds = (first, values) => [first, ...values].map((value, i) => [data.start + i * data.stepMillis, value]);
  // A break at both ends of each, since zooming drops the points outside the view, breaks included.
  const forecasts = () => data.forecasts.flatMap(forecast =>
    [null, ...forecast.prices, null].map((price, i) => [forecast.start + Math.max(0, i - 1) * forecast.stepMillis, price]));
  const retraded = data.dayAheadPrices.length > 0;
  // Where there are more points than pixels, fewer are drawn.
  const thinned = panel => panel && { ...panel, series: panel.series.map(series => ({ sampling: series.stack ? 'average' : 'lttb', ...series })) };
  return [
    thinned({
      title: priceTitle(data.currency),
      height: 210,
      axis: { min: range.min, max: range.max },
      series: [
        ...(withForecasts ? [line('forecasts, a sample', forecasts(), { sampling: null, color: COLOURS[1], lineStyle: { width: 1, opacity: 0.45 }, tooltip: { show: false }, silent: true })] : []),
        line(retraded ? 'intraday price' : 'price', flow(data.prices), { step: 'end', color: INK, lineStyle: { width: 1 } }),
        ...(retraded ? [line('day-ahead price', flow(data.dayAheadPrices), { step: 'end', color: COLOURS[5], lineStyle: { width: 1.4 } })] : []),
      ],
    }),
    thinned({
      title: 'Dispatch, MW; exports are positive',
      height: 150,
      series: [
        line('delivered', flow(course.deliveredMw), { step: 'end', color: COLOURS[0], z: 4, areaStyle: { opacity: 0.6 }, lineStyle: { width: 1 } }),
        ...(course.committedMw.length ? [line('committed', flow(course.committedMw), { step: 'end', color: COLOURS[3], z: 2, lineStyle: { width: 1 } })] : []),
        ...(retraded ? [line('day-ahead position', flow(course.dayAheadMw), { step: 'end', color: GREY, z: 3, lineStyle: { width: 1 } })] : []),
      ],
    }),
    thinned(reservesPanel(data.reserves, i => flow(course.reserveMw[i]))),
    thinned({ title: 'State of charge, MWh', height: 140, series: [line('state of charge', atEnds(course.initialMwh, course.socMwh), { color: COLOURS[2], areaStyle: { opacity: 0.2 }, lineStyle: { width: 1 } })] }),
    choicesPanel(course.choices, end),
    thinned({
      title: money('Cumulative profit', data.currency),
      height: 190,
      axis: { scale: true },
      series: [
        line(proven ? 'perfect foresight' : 'best plan found with perfect foresight', atEnds(0, data.perfectForesight[battery]), { color: GREY }),
        line('profit', atEnds(0, course.profit), { color: COLOURS[6] }),
      ],
    }),
  ].filter(Boolean);
}

function operationView() {
  const ordinary = priceRange(false);
  const notes = [`Times are those of ${clock.zone}.`];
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
  // The chart would otherwise take every turn of the wheel and every swipe, and the page would not scroll.
  element.addEventListener('wheel', event => event.ctrlKey || event.stopPropagation(), true);
  let shown = { start: 0, end: 100 };
  instance.on('datazoom', event => (shown = event.batch?.[0] ?? event));
  function show(pair) {
    missing.hidden = Boolean(pair.course);
    element.hidden = controls.hidden = !pair.course;
    if (!pair.course) return;
    const panels = operationPanels(pair, spikes?.checked ? priceRange(true) : ordinary, forecasts.checked);
    const zoom = { xAxisIndex: panels.map((panel, i) => i), start: shown.start, end: shown.end };
    element.style.height = panels.reduce((sum, panel) => sum + panel.height, 90) + 'px';
    instance.resize();
    draw({
      ...stack(clock, panels, data.start, end),
      dataZoom: [{ ...zoom, type: 'slider', bottom: 10, showDataShadow: false, labelFormatter: '' }, { ...zoom, type: 'inside', zoomOnMouseWheel: 'ctrl', disabled: NARROW }],
    });
  }
  return show;
}
