'use strict';
// What all pages share. Text goes into the page as text nodes only.

const data = JSON.parse(document.getElementById('data').textContent);
const main = document.querySelector('main');
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#6f4e9c', '#7a6a00'];
const INK = '#1d2733';
const GREY = '#9aa5b1';

const number = (value, digits = 0) =>
  value == null ? '–' : value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const hours = value => (value == null ? '–' : +value.toFixed(2) + ' h');
const intervals = count => number(count) + (count === 1 ? ' interval' : ' intervals');
const utc = millis => new Date(millis).toISOString().slice(0, 16).replace('T', ' ');
const colour = index => COLOURS[index % COLOURS.length];

function add(parent, tag, text = '', className = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

function section(title, note, parent = main) {
  const element = add(parent, 'section');
  add(element, 'h2', title);
  add(element, 'p', note, 'note');
  return element;
}

/** Replaces what `parent` holds. The first `textColumns` columns are flush left. */
function table(parent, textColumns, header, rows) {
  const element = document.createElement('table');
  const addRow = (part, tag, cells) => {
    const row = add(part, 'tr');
    cells.forEach((cell, i) => add(row, tag, cell, i < textColumns ? 'text' : ''));
  };
  addRow(add(element, 'thead'), 'th', header);
  const body = add(element, 'tbody');
  rows.forEach(cells => addRow(body, 'td', cells));
  parent.className = 'scroll';
  parent.replaceChildren(element);
}

/** Replaces what `parent` holds with a row of [label, value] pairs. */
function figures(parent, entries) {
  parent.className = 'figures';
  parent.replaceChildren();
  entries.forEach(([label, value]) => {
    const figure = add(parent, 'div');
    add(figure, 'span', label, 'note');
    add(figure, 'b', value);
  });
}

function picker(parent, label, names, onChange, selected = 0) {
  const select = add(add(parent, 'label', label), 'select');
  names.forEach(name => add(select, 'option', name));
  select.selectedIndex = selected;
  select.addEventListener('change', onChange);
  return select;
}

/** Returns a function that draws an ECharts option, in place of the last one. */
function chart(parent, height) {
  const element = add(parent, 'div', '', 'chart');
  element.style.height = height + 'px';
  const instance = echarts.init(element);
  new ResizeObserver(() => instance.resize()).observe(element);
  return option => instance.setOption({
    animation: false,
    useUTC: true,
    color: COLOURS,
    textStyle: { fontFamily: 'system-ui, sans-serif' },
    grid: { left: 70, right: 30, top: 60, bottom: 45 },
    tooltip: { trigger: 'axis', confine: true, valueFormatter: value => (typeof value === 'number' ? number(value, 2) : '–') },
    ...option,
  }, true);
}

// This ECharts gives the dot under the pointer no default zlevel, and warns.
const line = (name, points, more = {}) => ({ name, type: 'line', data: points, showSymbol: false, zlevel: 0, ...more });
const across = (name, more = {}) => ({ type: 'value', name, nameLocation: 'middle', nameGap: 28, ...more });

/** An option of one labelled bar for each name, from the top down. */
function profitBars(names, profits, margins, name = 'profit') {
  return {
    grid: { ...margins, top: 10, bottom: 10, containLabel: true },
    xAxis: { type: 'value', splitNumber: 3 },
    yAxis: { type: 'category', inverse: true, data: names, axisLabel: { width: 160, overflow: 'truncate' } },
    series: [{ name, type: 'bar', data: profits, label: { show: true, position: 'right', formatter: bar => number(bar.value) } }],
  };
}

/** Points of consecutive intervals, with one more to close the last step. */
function steps(start, stepMillis, values) {
  return values.length === 0 ? [] : [...values, values[values.length - 1]].map((value, i) => [start + i * stepMillis, value]);
}

/** An option of panels, each {title, height, series, axis}, stacked over one time axis. */
function stack(panels, range = {}) {
  let top = 0;
  const grid = panels.map(panel => {
    top += panel.height;
    return { left: 70, right: 30, top: top - panel.height + 62, height: panel.height - 48 };
  });
  return {
    grid,
    legend: { type: 'scroll', top: 0 },
    axisPointer: { link: [{ xAxisIndex: 'all' }] },
    title: panels.map((panel, i) => ({ text: panel.title, left: 64, top: grid[i].top - 26, textStyle: { fontSize: 13, color: INK } })),
    xAxis: panels.map((panel, i) => ({
      type: 'time',
      gridIndex: i,
      axisLine: { onZero: false },
      axisLabel: { show: i === panels.length - 1, hideOverlap: true, formatter: { day: '{d} {MMM}' } },
      ...range,
    })),
    yAxis: panels.map((panel, i) => ({ type: 'value', gridIndex: i, splitNumber: 3, ...panel.axis })),
    series: panels.flatMap((panel, i) => panel.series.map(series => ({ ...series, xAxisIndex: i, yAxisIndex: i }))),
  };
}

/** The panel of the horizon in force, with a series for each correction; null if neither ever changes. */
function choicesPanel(choices, end) {
  if (choices.every(choice => choice.horizon === choices[0].horizon && choice.correction === choices[0].correction)) {
    return null;
  }
  const series = [...new Set(choices.map(choice => choice.correction))].map((correction, index) => line(
    'correction: ' + correction.toLowerCase(),
    choices.flatMap((choice, i) => (choice.correction === correction
      ? [[choice.start, choice.horizon], [i + 1 < choices.length ? choices[i + 1].start : end, choice.horizon]]
      : [[choice.start, null]])),
    { color: colour(index + 4), lineStyle: { width: 3 } }));
  return { title: 'Horizon and correction chosen, h', height: 130, series };
}

/** The panel of the reserves that are sold, stacked; null if a run has none. `points` gives those of one reserve. */
function reservesPanel(names, points) {
  return names.length === 0 ? null : {
    title: 'Reserves sold, MW',
    height: 130,
    series: names.map((name, i) => line('reserve: ' + name, points(i), { step: 'end', stack: 'reserves', color: colour(i + 4), areaStyle: { opacity: 0.7 }, lineStyle: { width: 0 } })),
  };
}

/** Opens a report with its answer. */
function opening() {
  document.title = data.scope;
  add(main, 'p', 'Lookahead · ' + data.scope, 'note');
  add(main, 'h1', data.answer);
  data.remarks.forEach(remark => add(main, 'p', remark, 'remark'));
}

const cellTable = (parent, { textColumns, rows }) => table(add(parent, 'div'), textColumns, rows[0], rows.slice(1));
const money = (label, currency) => (currency ? `${label}, ${currency}` : label);
const priceTitle = currency => (currency ? `Price, ${currency}/MWh` : 'Price per MWh');
