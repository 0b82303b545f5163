// A sweep: profit against the horizon, for each battery and uncertainty.
import { across, add, BLUES, cellTable, chart, colour, COLOURS, GREY, hours, INK, LEGEND, line, main, money, NARROW, opening, pageData, picker, section, upward } from './page.js';

/** @type {SweepReportData} */
const data = pageData();
const VISIBLE_BATTERIES = 24;
const factorNames = data.factors.map(factor => 'uncertainty ' + factor);
const factorAxis = { type: 'category', data: data.factors.map(String), name: 'uncertainty factor', nameLocation: 'middle', nameGap: 28 };
/** @param {number} battery */
const cellsOf = battery => {
  const first = ((dataSet ? dataSet.selectedIndex : 0) * data.batteries.length + battery) * data.factors.length;
  return data.cells.slice(first, first + data.factors.length);
};

/** @param {SweepReportCell[]} cells @returns {ChartOption} */
function curvesOption(cells) {
  /** @param {number[]} values @returns {Point[]} */
  const points = values => values.map((value, i) => [data.horizons[i], value]);
  /** @param {string} name @param {string} symbol @param {[number, number[], string][]} entries */
  const mark = (name, symbol, entries) => ({
    name,
    symbol,
    type: 'scatter',
    symbolSize: 12,
    z: 5,
    color: INK,
    tooltip: { show: false },
    data: entries.map(([horizon, values, color]) => ({ value: [horizon, values[data.horizons.indexOf(horizon)]], itemStyle: { color, opacity: 1 } })),
  });
  /** @param {SweepReportCell} cell @param {number} i @returns {Series} */
  const band = (cell, i) => ({
    name: factorNames[i],
    type: 'custom',
    silent: true,
    color: colour(i),
    tooltip: { show: false },
    data: [...points(cell.low), ...points(cell.high)],
    renderItem: ({ dataIndexInside }, api) =>
      dataIndexInside === 0
      && { type: 'polygon', shape: { points: [...points(cell.low), ...points(cell.high).reverse()].map(point => api.coord(point)) }, style: { fill: colour(i), opacity: 0.13 } },
  });
  return {
    legend: LEGEND,
    xAxis: across('horizon, h', { min: 'dataMin', max: 'dataMax', axisLine: { onZero: false } }),
    yAxis: upward({ name: money('profit', data.currency), scale: true }),
    series: [
      ...cells.map((cell, i) => line(factorNames[i], points(cell.mean), { color: colour(i) })),
      line('perfect information', points(cells[0].informed), { color: GREY, lineStyle: { type: 'dashed' } }),
      ...cells.map(band),
      mark('advised', 'circle', cells.map((cell, i) => [cell.advised, cell.mean, colour(i)])),
      mark('business', 'triangle', cells.map((cell, i) => [cell.business, cell.mean, colour(i)])),
      mark(cells[0].effectiveIsLowerBound ? 'effective, at least' : 'effective', 'diamond', [[data.horizons.find(horizon => horizon >= cells[0].effective) ?? NaN,
        cells[0].informed, GREY]]),
      {
        ...mark('predicted', 'rect', []),
        symbolSize: 9,
        data: cells.flatMap((cell, i) =>
          cell.predicted == null || cell.predicted > data.horizons[data.horizons.length - 1] || cell.predicted < data.horizons[0]
            ? []
            : [{ value: [cell.predicted, cell.predictedProfit], itemStyle: { color: colour(i), opacity: 1 } }]
        ),
      },
    ],
  };
}

/** @returns {ChartOption} */
function mapOption() {
  const entries = data.batteries.flatMap((name, battery) =>
    cellsOf(battery).map((cell, factor) => ({ name, value: [factor, battery, data.agreement ? cell.optimal : cell.advised], published: cell.published, setBy: cell.setBy }))
  );
  const labels = entries.map(({ value, published, setBy }) => hours(value[2]) + (NARROW ? '' : published == null ? '\n' + setBy : ` (${published})`));
  return {
    grid: { left: 10, right: 40, top: 10, bottom: 30, containLabel: true },
    tooltip: { trigger: 'item', valueFormatter: value => hours(Array.isArray(value) ? value[2] : value) },
    xAxis: { ...factorAxis, nameGap: 26 },
    yAxis: { type: 'category', inverse: true, data: data.batteries, axisLabel: { width: 140, overflow: 'truncate' } },
    visualMap: { show: false, min: data.horizons[0], max: data.horizons[data.horizons.length - 1], inRange: { color: BLUES } },
    dataZoom: data.batteries.length > VISIBLE_BATTERIES
      ? [{ type: 'slider', yAxisIndex: 0, startValue: 0, endValue: VISIBLE_BATTERIES - 1, showDetail: false, maxValueSpan: 200 }]
      : [],
    series: [{
      name: 'horizon',
      type: 'heatmap',
      data: entries,
      itemStyle: { borderColor: '#fff', borderWidth: 2 },
      label: { show: true, color: INK, lineHeight: 15, formatter: ({ dataIndex }) => labels[dataIndex] },
    }],
  };
}

/** @param {SweepReportCell[]} cells */
function shortfallOption(cells) {
  /** @param {string} name @param {keyof SweepCellShortfall} key @param {string} color */
  const part = (name, key, color) => ({ name, color, type: 'bar', stack: 'all', data: cells.map(cell => cell.shortfall[key]) });
  return {
    legend: LEGEND,
    xAxis: factorAxis,
    yAxis: upward({ name: data.currency }),
    series: [part('earned', 'profit', COLOURS[2]), part('lost to forecast error', 'forecastCost', COLOURS[1]), part('lost to the horizon', 'horizonCost', GREY)],
  };
}

/** @param {SweepReportCell[]} cells @param {'error' | 'rightCalls'} key @param {string} name */
function leadOption(cells, key, name, divisor = 1) {
  return {
    legend: LEGEND,
    xAxis: across('lead time, h', { max: 'dataMax' }),
    yAxis: { type: 'value', name, scale: true },
    series: cells.map((cell, i) => line(factorNames[i], cell[key].map((value, lead) => [lead, value == null ? null : value / divisor]), { color: colour(i) })),
  };
}

/** Each family's cells, ours against the published. Those that coincide make one larger dot. @returns {ChartOption} */
function agreementOption() {
  const families = data.cells.map((_, i) => data.dataSets[Math.floor(i / data.batteries.length / data.factors.length)].split('-')[0]);
  /** @param {string} name @returns {Series} */
  const dots = name => {
    const places = data.cells.filter((_, i) => families[i] === name).map(cell => `${cell.published} ${cell.optimal}`);
    const counted = [...new Set(places)].map(place => [...place.split(' ').map(Number), places.filter(other => other === place).length]);
    return { name, type: 'scatter', data: counted, symbolSize: dot => 8 * Math.sqrt(dot[2]), itemStyle: { opacity: 0.6 } };
  };
  const limit = { min: 0, max: data.horizons[data.horizons.length - 1] + 4 };
  return {
    legend: { top: 0 },
    tooltip: { trigger: 'item', confine: true, formatter: ({ value }) => `published ${hours(value[0])}, ours ${hours(value[1])}: ${value[2]} of the cells` },
    xAxis: across('published horizon, h', limit),
    yAxis: upward({ name: 'our horizon, h', ...limit }),
    series: [
      ...[...new Set(families)].map(dots),
      line('equal', [[0, 0], [limit.max, limit.max]], { color: GREY, silent: true, lineStyle: { type: 'dashed' } }),
    ],
  };
}

function show() {
  const cells = cellsOf(battery.selectedIndex);
  const cell = cells[data.headlineFactor];
  reason.textContent = data.factors.length > 1 ? `At uncertainty ${data.factors[data.headlineFactor]}, ${cell.why[0].toLowerCase()}${cell.why.slice(1)}` : cell.why;
  drawCurves(curvesOption(cells));
  drawMap(mapOption());
  drawShortfall(shortfallOption(cells));
  drawError(leadOption(cells, 'error', 'per ' + data.price.energy, data.price.factor));
  drawCalls(leadOption(cells, 'rightCalls', '%'));
}

opening(data);
if (data.agreement) {
  const agreement = section('Our horizons against the published ones',
    'A dot over the line is longer in our study, and a larger dot stands for more cells. The bias is positive where ours are longer.', 'agreement');
  chart(agreement, NARROW ? 340 : 480)(agreementOption());
  cellTable(agreement, data.agreement);
}
const curves = section('Profit against horizon',
  'Lines are means over the seeds, and bands span the middle 80% of them. The advised horizon has the best mean, and the business horizon is the shortest within 1% of it. From the effective horizon on, not even true prices add anything. A square is the usual choice of “horizon: predicted”, at its profit.');
const dataSet = data.dataSets.length > 1 ? picker(curves, 'Data set', data.dataSets, show) : null;
const battery = picker(curves, 'Battery', data.batteries, show);
const reason = add(curves, 'p', '', 'reason');
const drawCurves = chart(curves, 420);
const columns = add(main, 'div', '', 'columns');
const height = Math.max(320, 36 * Math.min(VISIBLE_BATTERIES, data.batteries.length) + 60);
const drawMap = chart(
  section('Map of the best horizon, by battery and uncertainty',
    data.agreement ? 'The median of each seed’s best. The published horizon is in brackets.' : 'The advised horizon, and what sets it.', '', columns),
  height,
);
const drawShortfall = chart(section('Where perfect foresight’s profit goes', 'For the chosen battery, at its advised horizon.', '', columns), height);
const drawError = chart(section('Forecast error', 'The mean absolute error.', '', columns), 280);
const drawCalls = chart(section('Right calls', 'How often a forecast tells rightly whether the move from now beats the spread.', '', columns), 280);
if (data.table)
  cellTable(
    section('The advice',
      'The profit and the two costs are means at the advised horizon; the costs are shares of perfect foresight. The last two columns are the median choice and the profit of a run with “horizon: predicted”.'),
    data.table,
  );
if (data.measures)
  cellTable(
    section('Other measures of the horizon',
      'The optimal horizon is each seed’s own best, known only afterwards. No price beyond a plan’s proven horizon can change the steps that the battery keeps of that plan. The table gives the median on true prices, and the horizon that covers 90% of the plans.'),
    data.measures,
  );
show();
