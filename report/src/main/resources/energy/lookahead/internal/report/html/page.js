'use strict';
// What all pages share. Text goes into the page as text nodes only.

const data = JSON.parse(document.getElementById('data').textContent);
const main = document.querySelector('main');
const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#6f4e9c', '#7a6a00'];
const INK = '#1d2733';
const GREY = '#9aa5b1';
const NARROW = window.innerWidth < 600;
const MARGINS = NARROW ? { left: 46, right: 12 } : { left: 70, right: 30 };
const TRIGGERS = {
  first_forecast: 'first forecast',
  forecast: 'new forecast',
  every: 'timer',
  forecast_change: 'forecast changed',
  price_error: 'price surprise',
  soc_drift_mwh: 'level off plan',
  availability: 'outage or return',
  gate: 'auction gate',
  bids: 'bid curve',
};

const number = (value, digits = 0) =>
  value == null ? '–' : value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
const hours = value => (value == null ? '–' : +value.toFixed(2) + ' h');
const intervals = count => number(count) + (count === 1 ? ' interval' : ' intervals');
const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 }).format;
const triggerName = key => TRIGGERS[key] ?? (key.startsWith('when(') ? 'when ' + key.slice(5, -1) : key.replaceAll('_', ' '));
const fired = counts => Object.entries(counts).sort((a, b) => b[1] - a[1]).map(([key, count]) => `${triggerName(key)}: ${number(count)}`).join(', ');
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

/** Replaces what `parent` holds with a row of figures, each [label, value] or [label, value, remark]. */
function figures(parent, entries) {
  parent.className = 'figures';
  parent.replaceChildren();
  entries.forEach(([label, value, remark]) => {
    const figure = add(parent, 'div');
    add(figure, 'span', label, 'note');
    add(figure, 'b', value);
    if (remark) add(figure, 'span', remark, 'note');
  });
}

function picker(parent, label, names, onChange, selected = 0) {
  const select = add(add(parent, 'label', label), 'select');
  names.forEach(name => add(select, 'option', name));
  select.selectedIndex = selected;
  select.addEventListener('change', onChange);
  return select;
}

function checkbox(parent, label, onChange) {
  const element = add(parent, 'label');
  const box = add(element, 'input');
  element.append(' ' + label);
  box.type = 'checkbox';
  box.addEventListener('change', onChange);
  return box;
}

/** Returns a function that draws an ECharts option, in place of the last one. */
function chart(parent, height) {
  const element = add(parent, 'div', '', 'chart');
  element.style.height = height + 'px';
  const instance = echarts.init(element);
  new ResizeObserver(() => element.clientWidth === instance.getWidth() || instance.resize()).observe(element);
  return option => instance.setOption({
    animation: false,
    useUTC: true,
    color: COLOURS,
    textStyle: { fontFamily: 'system-ui, sans-serif' },
    grid: { ...MARGINS, top: 60, bottom: 45 },
    tooltip: { trigger: 'axis', confine: true, valueFormatter: value => (typeof value === 'number' ? number(value, 2) : '–') },
    ...option,
  }, true);
}

// This ECharts gives the dot under the pointer no default zlevel, and warns.
const line = (name, points, more = {}) => ({ name, type: 'line', data: points, showSymbol: false, zlevel: 0, ...more });
const across = (name, more = {}) => ({ type: 'value', name, nameLocation: 'middle', nameGap: 28, ...more });
const upward = (more = {}) => ({ type: 'value', nameTextStyle: { align: 'left' }, axisLabel: { formatter: compact }, ...more });

/** An option of labelled bars from the top down: for each name, one of each series. */
function bars(names, series) {
  return {
    grid: { left: 10, right: 64, top: series.length > 1 ? 34 : 10, bottom: 10, containLabel: true },
    legend: { show: series.length > 1, top: 0 },
    xAxis: { type: 'value', splitNumber: 3, axisLabel: { formatter: compact, hideOverlap: true } },
    yAxis: { type: 'category', inverse: true, data: names, axisLine: { onZero: false }, axisTick: { show: false }, axisLabel: { width: NARROW ? 90 : 160, overflow: 'truncate' } },
    series: series.map(each => ({ type: 'bar', barGap: 0, barMaxWidth: 36, label: { show: true, position: 'right', formatter: bar => number(bar.value) }, ...each })),
  };
}

/** Opens a report with its answer, the figures that lead, if any, and what it rests on. */
function opening(leading = []) {
  document.title = data.scope;
  add(main, 'p', 'Lookahead · ' + data.scope, 'note');
  add(main, 'h1', data.answer);
  if (leading.length) figures(add(add(main, 'section'), 'div'), leading);
  const assumed = section('What this assumes', '');
  assumed.id = 'assumptions';
  const list = add(assumed, 'dl');
  data.assumptions.forEach(({ subject, text }) => {
    add(list, 'dt', subject);
    add(list, 'dd', text);
  });
  data.remarks.forEach(remark => add(assumed, 'p', remark, remark.startsWith('Warning') ? 'remark warning' : 'remark'));
}

const cellTable = (parent, { textColumns, rows }) => table(add(parent, 'div'), textColumns, rows[0], rows.slice(1));
const money = (label, currency) => (currency ? `${label}, ${currency}` : label);
const priceTitle = currency => (currency ? `Price, ${currency}/MWh` : 'Price per MWh');
