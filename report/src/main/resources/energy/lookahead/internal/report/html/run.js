
const OPENING_STEPS = 336;
const end = data.start + data.prices.length * data.stepMillis;
const atEnds = (first, values) => [first, ...values].map((value, i) => [data.start + i * data.stepMillis, value]);

/** Of two points that nearly coincide, the better one is labelled on the left and the other on the right. */
function labelSide(row, byMerit) {
  const solves = Math.max(...byMerit.map(other => other.solves));
  const profits = byMerit[0].profit - byMerit[byMerit.length - 1].profit;
  const near = byMerit.find(other => other !== row && Math.abs(other.solves - row.solves) < 0.2 * solves && Math.abs(other.profit - row.profit) <= 0.06 * profits);
  return !near ? 'right' : byMerit.indexOf(row) < byMerit.indexOf(near) ? 'left' : 'right';
}

function showStrategies() {
  const byMerit = [...data.strategies].sort((a, b) => b.profit - a.profit);
  const columns = add(main, 'div', '', 'columns');
  chart(section('Profit by strategy', 'Over all batteries, against perfect foresight.', columns), 280)(profitBars(
    ['perfect foresight', ...byMerit.map(row => row.name)],
    [{ value: byMerit[0].perfectForesight, itemStyle: { color: GREY } }, ...byMerit.map(row => row.profit)],
    { left: 26, right: 60 }));
  if (data.strategies.some(row => row.solves !== data.strategies[0].solves)) {
    chart(section('Profit against solves', 'Up and to the left is more profit for less work.', columns), 280)({
      grid: { left: 70, right: 110, top: 20, bottom: 45 },
      tooltip: { trigger: 'item' },
      xAxis: across('solves'),
      yAxis: { type: 'value', scale: true },
      series: [{
        name: 'solves, profit',
        type: 'scatter',
        symbolSize: 11,
        data: data.strategies.map(row => ({ name: row.name, value: [row.solves, Math.round(100 * row.profit) / 100], label: { position: labelSide(row, byMerit) } })),
        label: { show: true, formatter: point => point.name },
      }],
    });
  }
}

function showMarkets() {
  const markets = section('Revenue by market', 'Each is net of its fees. Intraday trades are the difference from the day-ahead position.');
  cellTable(markets, data.revenueTable);
  const { revenue } = data.pairs[0];
  const names = Object.keys(revenue);
  if (data.totalPairs === 1 && names.length > 1) {
    chart(markets, 50 + 30 * names.length)(profitBars(names, Object.values(revenue), { left: 10, right: 70 }, 'revenue'));
  }
}

function operationOption(pair) {
  const flow = values => steps(data.start, data.stepMillis, values);
  // A break at both ends of each, since zooming drops the points outside the view, breaks included.
  const forecasts = data.forecasts.flatMap(forecast =>
    [null, ...forecast.prices, null].map((price, i) => [forecast.start + Math.max(0, i - 1) * forecast.stepMillis, price]));
  const [lowest, highest] = data.prices.concat(data.dayAheadPrices).reduce(([low, high], price) => [Math.min(low, price), Math.max(high, price)], [Infinity, -Infinity]);
  // Far forecasts stray so widely that they would flatten the prices.
  const margin = 10 ** Math.floor(Math.log10(highest - lowest || 1));
  const retraded = data.dayAheadPrices.length > 0;
  const panels = [
    {
      title: priceTitle(data.currency),
      height: 210,
      axis: { min: (Math.ceil(lowest / margin) - 1) * margin, max: (Math.floor(highest / margin) + 1) * margin },
      series: [
        line('forecasts, a sample', forecasts, { color: COLOURS[1], lineStyle: { width: 1, opacity: 0.45 }, tooltip: { show: false }, silent: true }),
        line(retraded ? 'intraday price' : 'price', flow(data.prices), { step: 'end', color: INK, lineStyle: { width: retraded ? 1 : 1.4 } }),
        ...(retraded ? [line('day-ahead price', flow(data.dayAheadPrices), { step: 'end', color: COLOURS[5], lineStyle: { width: 2 } })] : []),
      ],
    },
    {
      title: 'Dispatch, MW; exports are positive',
      height: 150,
      series: [
        line('delivered', flow(pair.deliveredMw), { step: 'end', color: COLOURS[0], z: 3, areaStyle: { opacity: 0.6 }, lineStyle: { width: 1.2 } }),
        ...(pair.committedMw.length ? [line('committed', flow(pair.committedMw), { step: 'end', color: COLOURS[3], z: 2, lineStyle: { width: 1 } })] : []),
        ...(retraded ? [line('day-ahead position', flow(pair.dayAheadMw), { step: 'end', color: INK, z: 4, lineStyle: { width: 1.2, type: 'dotted' } })] : []),
      ],
    },
    reservesPanel(data.reserves, i => flow(pair.reserveMw[i])),
    { title: 'State of charge, MWh', height: 140, series: [line('state of charge', atEnds(pair.initialMwh, pair.socMwh), { color: COLOURS[2], areaStyle: { opacity: 0.2 }, lineStyle: { width: 1 } })] },
    choicesPanel(pair.choices, end),
    {
      title: money('Cumulative profit', data.currency),
      height: 190,
      axis: { scale: true },
      series: [
        line(pair.proven ? 'perfect foresight' : 'best plan found with perfect foresight', atEnds(0, data.perfectForesight[pair.battery]), { color: GREY }),
        line('profit', atEnds(0, pair.profit), { color: COLOURS[6] }),
      ],
    },
  ].filter(Boolean);
  return { panels, option: stack(panels, { min: data.start, max: end }) };
}

function showOperation() {
  const notes = ['Times are UTC. Drag the slider, or hold Ctrl and scroll, to zoom.'];
  if (data.intervalsPerStep > 1) notes.push(`Each point is the mean of ${data.intervalsPerStep} intervals.`);
  if (data.pairs.length < data.totalPairs) notes.push(`The first ${data.pairs.length} of ${number(data.totalPairs)} ledgers are drawn; ledger.csv has them all.`);
  const operation = section('Operation', notes.join(' '));
  const ofFirstBattery = data.pairs.filter(pair => pair.battery === data.pairs[0].battery).map(pair => pair.profit[pair.profit.length - 1]);
  const choice = picker(operation, 'Battery and strategy', data.pairs.map(pair => `${pair.battery} / ${pair.strategy}`), show, ofFirstBattery.indexOf(Math.max(...ofFirstBattery)));
  const draw = chart(operation, 780);
  const element = operation.querySelector('.chart');
  const instance = echarts.getInstanceByDom(element);
  // The chart would otherwise take every turn of the wheel, and the page would not scroll.
  element.addEventListener('wheel', event => event.ctrlKey || event.stopPropagation(), true);
  function show() {
    const { panels, option } = operationOption(data.pairs[choice.selectedIndex]);
    const shown = instance.getOption()?.dataZoom[0] ?? { start: 0, end: Math.min(100, (100 * OPENING_STEPS) / data.prices.length) };
    const zoom = { xAxisIndex: panels.map((panel, i) => i), start: shown.start, end: shown.end };
    element.style.height = panels.reduce((sum, panel) => sum + panel.height, 90) + 'px';
    instance.resize();
    draw({ ...option, dataZoom: [{ ...zoom, type: 'slider', bottom: 10, showDataShadow: false, labelFormatter: '' }, { ...zoom, type: 'inside', zoomOnMouseWheel: 'ctrl' }] });
  }
  show();
}

/** The curve, a little past its outermost steps and the price, with that price and the quantity it picked. */
function curveOption(curve) {
  const low = Math.min(curve.price, ...curve.prices);
  const high = Math.max(curve.price, ...curve.prices);
  const margin = 0.1 * (high - low || Math.abs(high) || 1);
  const unit = 10 ** Math.floor(Math.log10(margin));
  const [min, max] = [Math.floor((low - margin) / unit), Math.ceil((high + margin) / unit)].map(count => +(count * unit).toPrecision(12));
  const quantities = [...curve.netExportMw, curve.netExportMw[curve.netExportMw.length - 1]];
  return {
    legend: { top: 0, right: 20 },
    tooltip: { trigger: 'item', confine: true, formatter: point => `${number(point.value[1], 2)} MW at ${number(point.value[0], 2)}` },
    xAxis: across(priceTitle(data.currency), { min, max, axisLine: { onZero: false }, axisLabel: { hideOverlap: true, showMinLabel: false, showMaxLabel: false } }),
    yAxis: { type: 'value', name: 'MW; exports are positive', nameTextStyle: { align: 'left' }, axisLine: { show: false }, axisTick: { show: false } },
    series: [
      line('offered', [min, ...curve.prices, max].map((price, i) => [price, quantities[i]]), { step: 'end', showSymbol: true, color: COLOURS[0], lineStyle: { width: 2.5 } }),
      {
        name: 'cleared',
        type: 'scatter',
        symbolSize: 14,
        color: COLOURS[3],
        z: 5,
        data: [[curve.price, curve.netExportMw[curve.step]]],
        markLine: { symbol: 'none', silent: true, label: { show: false }, data: [{ xAxis: curve.price }] },
      },
    ],
  };
}

function showBids(bidders) {
  const notes = ['Each curve was fixed at its gate, and the true price picked the quantity. It opens on the largest sale.'];
  if (data.curvesSampled) notes.push('Of neighbouring intervals, only the one that moved the most money is here; bids.csv has them all.');
  const bids = section('Bids', notes.join(' '));
  bids.id = 'bids';
  const choice = picker(bids, 'Battery and strategy', bidders.map(pair => `${pair.battery} / ${pair.strategy}`), choose);
  const slider = add(add(bids, 'label', 'Interval; the arrow keys move by one', 'wide'), 'input');
  slider.type = 'range';
  slider.addEventListener('input', show);
  const facts = add(bids, 'div');
  const draw = chart(bids, 320);
  const curves = () => bidders[choice.selectedIndex].curves;
  function choose() {
    const sales = curves().map(curve => curve.price * curve.netExportMw[curve.step]);
    slider.max = sales.length - 1;
    slider.value = sales.reduce((best, sale, i) => (sale > sales[best] ? i : best), 0);
    show();
  }
  function show() {
    const curve = curves()[slider.valueAsNumber];
    figures(facts, [['Start, UTC', utc(curve.start)], [priceTitle(data.currency), number(curve.price, 2)], ['Cleared, MW', number(curve.netExportMw[curve.step], 2)]]);
    draw(curveOption(curve));
  }
  choose();
}

opening();
cellTable(section('Results', 'Profit is revenue at true prices, less wear and imbalance. Perfect foresight knows every price in advance.'), data.table);
if (data.revenueTable) showMarkets();
if (data.strategies.length > 1) showStrategies();
showOperation();
const bidders = data.pairs.filter(pair => pair.curves.length > 0);
if (bidders.length > 0) showBids(bidders);
