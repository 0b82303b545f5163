
const VISIBLE_BATTERIES = 24;
const factorName = factor => 'uncertainty ' + factor;
const cellsOf = battery => {
  const first = ((dataSet ? dataSet.selectedIndex : 0) * data.batteries.length + battery) * data.factors.length;
  return data.cells.slice(first, first + data.factors.length);
};

/** The median profit at a horizon that may lie between two of the sweep's. */
function profitAt(values, horizon) {
  const i = data.horizons.findIndex(candidate => candidate >= horizon);
  const share = i === 0 ? 1 : (horizon - data.horizons[i - 1]) / (data.horizons[i] - data.horizons[i - 1]);
  return share * values[i] + (i === 0 ? 0 : (1 - share) * values[i - 1]);
}

function curvesOption(cells) {
  const points = values => values.map((value, i) => [data.horizons[i], value]);
  const mark = (name, symbol, entries) => ({
    name, symbol, type: 'scatter', symbolSize: 12, z: 5, color: INK, tooltip: { show: false },
    data: entries.map(([horizon, values, color]) => ({ value: [horizon, profitAt(values, horizon)], itemStyle: { color, opacity: 1 } })),
  });
  const band = (cell, i) => ({
    name: factorName(data.factors[i]), type: 'custom', silent: true, color: colour(i), tooltip: { show: false },
    data: [...points(cell.low), ...points(cell.high)],
    renderItem: ({ dataIndexInside }, api) => dataIndexInside === 0 && {
      type: 'polygon',
      shape: { points: [...points(cell.low), ...points(cell.high).reverse()].map(point => api.coord(point)) },
      style: { fill: colour(i), opacity: 0.13 },
    },
  });
  return {
    legend: { type: 'scroll', top: 0 },
    xAxis: across('horizon, h', { min: 'dataMin', max: 'dataMax', axisLine: { onZero: false } }),
    yAxis: { type: 'value', name: money('profit', data.currency), scale: true },
    series: [
      ...cells.map((cell, i) => line(factorName(data.factors[i]), points(cell.median), { color: colour(i) })),
      line('perfect information', points(cells[0].informed), { color: GREY, lineStyle: { type: 'dashed' } }),
      ...cells.map(band),
      mark('optimal', 'circle', cells.map((cell, i) => [cell.optimal, cell.median, colour(i)])),
      mark('business', 'triangle', cells.map((cell, i) => [cell.business, cell.median, colour(i)])),
      mark('effective', 'diamond', [[cells[0].effective, cells[0].informed, GREY]]),
    ],
  };
}

function mapOption() {
  const entries = data.batteries.flatMap((name, battery) => cellsOf(battery).map((cell, factor) => ({ name, value: [factor, battery, cell.optimal], published: cell.published })));
  return {
    grid: { left: 10, right: 40, top: 10, bottom: 30, containLabel: true },
    tooltip: { trigger: 'item', valueFormatter: value => hours(Array.isArray(value) ? value[2] : value) },
    xAxis: { type: 'category', data: data.factors.map(String), name: 'uncertainty factor', nameLocation: 'middle', nameGap: 26 },
    yAxis: { type: 'category', inverse: true, data: data.batteries, axisLabel: { width: 140, overflow: 'truncate' } },
    visualMap: { show: false, min: data.horizons[0], max: data.horizons[data.horizons.length - 1], inRange: { color: ['#edf5fb', '#56a5d8'] } },
    dataZoom: data.batteries.length > VISIBLE_BATTERIES ? [{ type: 'slider', yAxisIndex: 0, startValue: 0, endValue: VISIBLE_BATTERIES - 1, showDetail: false, maxValueSpan: 200 }] : [],
    series: [{
      name: 'optimal horizon', type: 'heatmap', data: entries, itemStyle: { borderColor: '#fff', borderWidth: 2 },
      label: { show: true, color: INK, formatter: ({ data: entry }) => hours(entry.value[2]) + (entry.published == null ? '' : ` (${entry.published})`) },
    }],
  };
}

function shortfallOption(cells) {
  const part = (name, key, color) => ({ name, color, type: 'bar', stack: 'all', data: cells.map(cell => cell.shortfall[key]) });
  return {
    legend: { top: 0 },
    xAxis: { type: 'category', data: data.factors.map(String), name: 'uncertainty factor', nameLocation: 'middle', nameGap: 28 },
    yAxis: { type: 'value', name: data.currency },
    series: [part('earned', 'profit', COLOURS[2]), part('lost to forecast error', 'forecastCost', COLOURS[1]), part('lost to the horizon', 'horizonCost', GREY)],
  };
}

function leadOption(cells, key, name) {
  return {
    legend: { type: 'scroll', top: 0 },
    xAxis: across('lead time, h', { max: 'dataMax' }),
    yAxis: { type: 'value', name, scale: true },
    series: cells.map((cell, i) => line(factorName(data.factors[i]), cell[key].map((value, lead) => [lead, value]), { color: colour(i) })),
  };
}

function show() {
  const cells = cellsOf(battery.selectedIndex);
  drawCurves(curvesOption(cells));
  drawMap(mapOption());
  drawShortfall(shortfallOption(cells));
  drawError(leadOption(cells, 'error', 'per MWh'));
  drawCalls(leadOption(cells, 'rightCalls', '%'));
}

opening();
if (data.agreement) cellTable(section('Agreement with the published tables', 'The bias is positive where our horizons are longer.'), data.agreement);
const curves = section('Profit against horizon', 'Lines are medians over the seeds, and bands span the middle 80% of them. The optimal horizon earns the most, and the business horizon is the shortest within 1% of it. Past the effective horizon, not even true prices add anything.');
const dataSet = data.dataSets.length > 1 ? picker(curves, 'Data set', data.dataSets, show) : null;
const battery = picker(curves, 'Battery', data.batteries, show);
const drawCurves = chart(curves, 420);
const columns = add(main, 'div', '', 'columns');
const height = Math.max(320, 24 * Math.min(VISIBLE_BATTERIES, data.batteries.length) + 60);
const drawMap = chart(section('Optimal horizon by battery and uncertainty', data.agreement ? 'The published horizon is in brackets.' : 'Medians over the seeds.', columns), height);
const drawShortfall = chart(section('Where perfect foresight’s profit goes', 'For the chosen battery, at its optimal horizon.', columns), height);
const drawError = chart(section('Forecast error', 'The mean absolute error.', columns), 280);
const drawCalls = chart(section('Right calls', 'How often a forecast tells rightly whether the move from now beats the spread.', columns), 280);
if (data.table) cellTable(section('All horizons', 'Horizons are medians over the seeds; profit and costs are means. The two costs are shares of perfect foresight. The loss is the worst of any horizon past the optimal one.'), data.table);
show();
