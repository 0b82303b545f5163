// A comparison: a curve for one varied key, a heat map for two, and a picker for each further one.
import { across, BLUES, cellTable, chart, COLOURS, compact, GREY, INK, LEGEND, line, main, money, NARROW, number, opening, pageData, picker, required, section,
  upward } from './page.js';

/** @type {ComparisonReportData} */
const data = pageData();
const MOST_LABELLED_CELLS = NARROW ? 30 : 200;
const [firstAxis, secondAxis, ...furtherAxes] = data.axes;

/** The values as numbers, if all are numbers in one unit. @param {Axis} axis */
function positions({ values }) {
  const parts = values.map(value => value.match(/^([+-]?\d*\.?\d+)\s*([^\d.]*)$/) ?? []);
  return parts.every(part => part.length > 0 && part[2] === parts[0][2]) ? { numbers: parts.map(part => +part[1]), unit: parts[0][2] } : null;
}

/** Which value of each axis a combination has. The last axis changes fastest. @param {number} combination */
const placesOf = combination =>
  data.axes.map(({ values }, i) => Math.floor(combination / data.axes.slice(i + 1).reduce((count, axis) => count * axis.values.length, 1)) % values.length);
const points = data.points.map(point => ({ ...point, places: placesOf(point.combination) }));
const picked = () => points.filter(point => further.every((select, i) => point.places[i + 2] === select.selectedIndex));
/** @param {PlacedPoint} point */
const measured = point => point.measures[measure.selectedIndex];
/** @param {number} count */
const labelsAcross = count => (count > (NARROW ? 6 : 16) ? { width: 80 } : { interval: 0, width: (main.clientWidth - 140) / count });
/** @param {Axis} axis @param {Settings} more */
const categories = (axis, more = {}) => ({
  type: 'category',
  data: axis.values,
  name: axis.key,
  nameLocation: 'middle',
  nameGap: 28,
  ...more,
  axisLabel: { overflow: 'truncate', ...(more.nameLocation ? { width: NARROW ? 70 : 180 } : labelsAcross(axis.values.length)) },
});
const scale = positions(firstAxis);
/** @param {PlacedPoint} point */
const along = point => (scale ? scale.numbers[point.places[0]] : point.places[0]);
const firstAxisOption = () => (scale
  ? across(firstAxis.key + (scale.unit ? ', ' + scale.unit : ''), { min: 'dataMin', max: 'dataMax', axisLine: { onZero: false } })
  : categories(firstAxis, { axisLine: { onZero: false } }));

/** A line for each pair, or with two keys one for each value of the second. */
function groups() {
  const all = secondAxis
    ? secondAxis.values.map((name, i) => ({ name, members: picked().filter(point => point.pair === pair.selectedIndex && point.places[1] === i) }))
    : data.pairs.map((name, i) => ({ name, members: picked().filter(point => point.pair === i) }));
  for (const group of all) group.members.sort((a, b) => along(a) - along(b));
  return all;
}

/** @returns {ChartOption} */
function curveOption() {
  const all = groups();
  return {
    legend: { show: all.length > 1, type: 'scroll', top: 0 },
    xAxis: firstAxisOption(),
    yAxis: upward({ name: data.measures[measure.selectedIndex], scale: true }),
    series: all.map(({ name, members }) =>
      line(name, members.map(point => [along(point), measured(point)]), { showSymbol: members.length < 60, symbolSize: 8, lineStyle: { type: scale ? 'solid' : 'dotted' } })
    ),
  };
}

/** @returns {ChartOption} */
function mapOption() {
  const cells = picked().filter(point => point.pair === pair.selectedIndex && measured(point) != null)
    .map(point => ({ value: [point.places[0], point.places[1], required(measured(point))], verdict: point.verdict }));
  const values = cells.map(cell => cell.value[2]);
  const [low, high] = values.length ? [Math.min(...values), Math.max(...values)] : [0, 0];
  return {
    grid: { left: 10, right: 20, top: 30, bottom: 30, containLabel: true },
    // As rich text, since a formatter's HTML would carry the user's values unescaped.
    tooltip: {
      trigger: 'item',
      confine: true,
      renderMode: 'richText',
      formatter: ({ value, dataIndex }) =>
        `${firstAxis.values[value[0]]}, ${secondAxis.values[value[1]]}: ${number(value[2], 2)}\n`
        + `${data.objective} against the first: ${cells[dataIndex].verdict}`,
    },
    xAxis: categories(firstAxis),
    yAxis: categories(secondAxis, { nameLocation: 'end', nameGap: 12, nameTextStyle: { align: 'left' } }),
    visualMap: { show: false, min: low, max: high > low ? high : low + 1, inRange: { color: BLUES } },
    series: [{
      name: 'combinations',
      type: 'heatmap',
      progressive: 0,
      data: cells,
      itemStyle: { borderColor: '#fff', borderWidth: cells.length > MOST_LABELLED_CELLS ? 0 : 2 },
      label: { show: cells.length <= MOST_LABELLED_CELLS, color: INK, formatter: ({ value }) => compact(value[2]) },
    }],
  };
}

/** @returns {ChartOption} */
function leadOption() {
  const members = picked().filter(point => point.pair === pair.selectedIndex && (!secondAxis || point.places[1] === second.selectedIndex));
  /** @param {string} name @param {string} color @param {(point: PlacedPoint) => boolean} chosen */
  const dots = (name, color, chosen) => ({
    name,
    color,
    type: 'scatter',
    z: 5,
    itemStyle: { opacity: 1 },
    data: members.filter(chosen).map(point => [along(point), point.lead[0] ?? 0]),
  });
  /** @param {PlacedPoint} point */
  const clear = point => point.lead[1] != null && point.verdict !== 'within the noise';
  /** @type {Point[]} */
  const whiskers = members.filter(point => point.lead[1] != null).flatMap(point => [[along(point), point.lead[1]], [along(point), point.lead[2]], [along(point), null]]);
  return {
    legend: LEGEND,
    xAxis: firstAxisOption(),
    yAxis: upward({ name: money(data.objective + ' over the first', data.currency) }),
    series: [
      dots('the first', INK, point => !point.lead.length),
      dots('clear', COLOURS[0], clear),
      dots('within the noise', COLOURS[1], point => !clear(point) && point.lead[1] != null),
      dots('not judged', GREY, point => point.lead.length > 0 && point.lead[1] == null),
      line('95% interval', whiskers, { color: GREY }),
    ].filter(series => series.data.length),
  };
}

function show() {
  drawMap?.(mapOption());
  drawCurve(curveOption());
  drawLead(leadOption());
}

opening(data);
const overview = section(secondAxis ? 'Every combination' : 'Against ' + firstAxis.key,
  'Means over the seeds.' + (data.totalPairs > data.pairs.length ? ` The charts have the first ${data.pairs.length} pairs; comparison.csv has them all.` : ''), 'overview');
const measure = picker(overview, 'Measure', data.measures, show);
const further = furtherAxes.map(axis => picker(overview, axis.key, axis.values, show));
const curves = secondAxis ? section('Against ' + firstAxis.key, `A line for each ${secondAxis.key}.`) : overview;
const leads = section('Is the difference real?',
  `The ${data.objective} less that of the first combination, on the same seeds and weeks. A difference is within the noise if its interval holds zero.`, 'leads');
const pair = data.pairs.length > 1 ? picker(secondAxis ? overview : leads, 'Pair', data.pairs, show) : { selectedIndex: 0 };
const second = secondAxis && picker(leads, secondAxis.key, secondAxis.values, show);
const drawMap = secondAxis && chart(overview, Math.min(640, Math.max(260, 34 * secondAxis.values.length + 90)));
const drawCurve = chart(curves, 380);
const drawLead = chart(leads, 320);
cellTable(section('All results', 'Means over the seeds. comparison.csv has every run.'), data.table);
show();
