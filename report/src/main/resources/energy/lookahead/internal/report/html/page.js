// What all pages share. Text goes into the page as text nodes only.

export const pageData = () => JSON.parse(required(document.getElementById('data')).textContent);
export const main = required(document.querySelector('main'));
export const COLOURS = ['#0072b2', '#e69f00', '#009e73', '#d55e00', '#cc79a7', '#56b4e9', '#6f4e9c', '#7a6a00'];
export const BLUES = ['#edf5fb', '#56a5d8'];
export const LEGEND = { type: 'scroll', top: 0 };
export const INK = '#1d2733';
export const GREY = '#9aa5b1';
export const NARROW = window.innerWidth < 600;
export const MARGINS = NARROW ? { left: 56, right: 12 } : { left: 70, right: 30 };
/** @type {Record<string, string>} */
const TRIGGERS = {
  first_forecast: 'first forecast',
  amended: 'amended',
  forecast: 'new forecast',
  every: 'timer',
  forecast_change: 'forecast changed',
  price_error: 'price surprise',
  soc_drift_mwh: 'level off plan',
  availability: 'outage or return',
  gate: 'auction gate',
  bids: 'bid curve',
};

/** @param {MaybeNumber} value */
export const number = (value, digits = 0) => value == null ? '–' : value.toLocaleString('en-US', { minimumFractionDigits: digits, maximumFractionDigits: digits });
/** @param {number} value */
export const quantity = value => number(value, Math.abs(value) < 100 ? 2 : 0);
/** @param {MaybeNumber} value */
export const hours = value => (value == null ? '–' : +value.toFixed(2) + ' h');
/** @param {number} count */
export const intervals = count => number(count) + (count === 1 ? ' interval' : ' intervals');
export const compact = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 4 }).format;
/** Shortens an axis's label without rounding it, since two ticks would otherwise read the same. */
const tickLabel = new Intl.NumberFormat('en-US', { notation: 'compact', maximumSignificantDigits: 10 }).format;
/** @param {string} key */
export const triggerName = key => TRIGGERS[key] ?? (key.startsWith('when(') ? 'when ' + key.slice(5, -1) : key.replaceAll('_', ' '));
/** @param {Record<string, number>} counts */
export const fired = counts => Object.entries(counts).sort((a, b) => b[1] - a[1]).map(([key, count]) => `${triggerName(key)}: ${number(count)}`).join(', ');
/** @param {number} index */
export const colour = index => COLOURS[index % COLOURS.length];

/** Returns a value that the page cannot be drawn without. @template T @param {T | null | undefined} value */
export function required(value) {
  if (value == null) throw new Error('The page lacks a part that it needs.');
  return value;
}

/** @template {keyof HTMLElementTagNameMap} Tag @param {Element} parent @param {Tag} tag */
export function add(parent, tag, text = '', className = '') {
  const element = parent.appendChild(document.createElement(tag));
  element.textContent = text;
  element.className = className;
  return element;
}

/** @param {string} title @param {string} note */
export function section(title, note, id = '', parent = main) {
  const element = add(parent, 'section');
  if (id) element.id = id;
  add(element, 'h2', title);
  add(element, 'p', note, 'note');
  return element;
}

/** A table that is too wide for its place shows each row as a block of labelled cells. @param {Element} parent */
function fitTable(parent) {
  parent.classList.remove('stacked');
  parent.classList.toggle('stacked', parent.scrollWidth > parent.clientWidth);
}

addEventListener('resize', () => document.querySelectorAll('.scroll').forEach(fitTable));

/**
 * Replaces what `parent` holds. The first `textColumns` columns are flush left.
 * @param {Element} parent @param {number} textColumns @param {string[]} header @param {string[][]} rows
 */
export function table(parent, textColumns, header, rows) {
  const element = document.createElement('table');
  /** @param {Element} part @param {'th' | 'td'} tag @param {string[]} cells */
  const addRow = (part, tag, cells) => {
    const row = add(part, 'tr');
    cells.forEach((cell, i) => add(row, tag, cell, i < textColumns ? 'text' : '').setAttribute('data-label', header[i]));
  };
  addRow(add(element, 'thead'), 'th', header);
  const body = add(element, 'tbody');
  rows.forEach(cells => addRow(body, 'td', cells));
  parent.className = 'scroll';
  parent.replaceChildren(element);
  fitTable(parent);
}

/** Replaces what `parent` holds with a row of figures. @param {Element} parent @param {Figure[]} entries */
export function figures(parent, entries) {
  parent.className = 'figures';
  parent.replaceChildren();
  entries.forEach(([label, value, remark]) => {
    const figure = add(parent, 'div');
    add(figure, 'span', label, 'note');
    add(figure, 'b', value);
    if (remark) add(figure, 'span', remark, 'note');
  });
}

/** @param {Element} parent @param {string} label @param {string[]} names @param {() => void} onChange */
export function picker(parent, label, names, onChange, selected = 0) {
  const select = add(add(parent, 'label', label), 'select');
  names.forEach(name => add(select, 'option', name));
  select.selectedIndex = selected;
  select.addEventListener('change', onChange);
  return select;
}

/** @param {Element} parent @param {string} label @param {() => void} onChange */
export function checkbox(parent, label, onChange) {
  const element = add(parent, 'label');
  const box = add(element, 'input');
  element.append(' ' + label);
  box.type = 'checkbox';
  box.addEventListener('change', onChange);
  return box;
}

/** @param {Element} parent @param {string} label @param {() => void} onClick */
export function button(parent, label, onClick) {
  add(parent, 'button', label).addEventListener('click', onClick);
}

/** What a tooltip holds. @param {string} heading @param {Reading[]} rows */
export function tooltipContent(heading, rows) {
  const content = document.createElement('div');
  add(content, 'div', heading);
  rows.forEach(({ color, name, text }) => {
    const row = add(content, 'div', '', 'reading');
    add(row, 'i').style.background = color ?? '';
    row.append(name + ' ');
    add(row, 'b', text);
  });
  return content;
}

/** The tooltip of one place on an axis. A series with several points there gives their range, in one row. @param {ChartOption} option @param {Datum<number | number[]>[]} points */
function axisTooltip(option, points) {
  const known = points.map(point => ({ ...point, value: Array.isArray(point.value) ? point.value[1] : point.value }))
    .filter(point => typeof point.value === 'number');
  const rows = [...new Set(known.map(point => point.seriesName))].map(name => {
    const own = known.filter(point => point.seriesName === name);
    const range = [Math.min, Math.max].map(extreme => number(extreme(...own.map(point => point.value)), 2));
    return { color: own[0].color, name, text: [...new Set(range)].join(' to ') };
  });
  const { axisDim, axisValue } = points[0];
  return tooltipContent([[option[`${axisDim}Axis`]].flat()[0]?.name, axisValue].filter(part => part != null).join(': '), rows);
}

/** @param {Element} parent */
export const chartIn = parent => required(echarts.getInstanceByDom(required(parent.querySelector('.chart'))));

/** Adds an empty chart, and returns the function that draws in it. @param {Element} parent @param {number} height @returns {Draw} */
export function chart(parent, height) {
  const element = add(parent, 'div', '', 'chart');
  element.style.height = height + 'px';
  const instance = echarts.init(element);
  new ResizeObserver(() => element.clientWidth === instance.getWidth() || instance.resize()).observe(element);
  // The pointer's line, its highlights and some tooltips are part of the chart's picture, where no style sheet can hide them.
  addEventListener('beforeprint', () => {
    instance.getZr().handler.dispatch('mouseout', {});
    instance.dispatchAction({ type: 'updateAxisPointer', currTrigger: 'leave' });
    instance.setOption({});
    instance.getZr().flush();
  });
  return (option, newHeight = height) => {
    if (newHeight !== height) {
      height = newHeight;
      element.style.height = height + 'px';
      instance.resize();
    }
    instance.setOption({
      animation: false,
      useUTC: true,
      color: COLOURS,
      textStyle: { fontFamily: 'system-ui, sans-serif' },
      grid: { ...MARGINS, top: 60, bottom: 45 },
      ...option,
      tooltip: { confine: true, hideDelay: 0, ...(option.tooltip ?? { trigger: 'axis', formatter: axisTooltip.bind(null, option) }) },
    }, true);
  };
}

/** This ECharts gives the dot under the pointer no default zlevel, and warns. @param {string} name @param {Point[]} points @param {Partial<Trace>} more */
export const line = (name, points, more = {}) => ({ name, type: 'line', data: points, showSymbol: false, zlevel: 0, ...more });
/** @param {string} name */
export const across = (name, more = {}) => ({ type: 'value', name, nameLocation: 'middle', nameGap: 28, ...more });
export const upward = (more = {}) => ({ type: 'value', nameTextStyle: { align: 'left' }, axisLabel: { formatter: tickLabel, fontSize: NARROW ? 10 : 12 }, ...more });

/** An option of labelled bars from the top down: for each name, one of each series. @param {string[]} names @param {Series[]} series @returns {ChartOption} */
export function bars(names, series) {
  return {
    grid: { left: 10, right: 64, top: series.length > 1 ? 34 : 10, bottom: 10, containLabel: true },
    legend: { show: series.length > 1, top: 0 },
    xAxis: { type: 'value', splitNumber: 3, axisLabel: { formatter: tickLabel, hideOverlap: true } },
    yAxis: { type: 'category', inverse: true, data: names, axisLine: { onZero: false }, axisTick: { show: false }, axisLabel: { width: NARROW ? 90 : 160, overflow: 'truncate' } },
    series: series.map(each => ({ type: 'bar', barGap: 0, barMaxWidth: 36, label: { show: true, position: 'right', formatter: bar => quantity(+bar.value) }, ...each })),
  };
}

/** Opens a report with its answer, the figures that lead, if any, and what it rests on. @param {Opening} data @param {Figure[]} leading */
export function opening(data, leading = []) {
  document.title = data.scope;
  add(main, 'p', 'Lookahead · ' + data.scope, 'note');
  add(main, 'h1', data.answer);
  if (leading.length) figures(add(add(main, 'section'), 'div'), leading);
  const assumed = section('What this assumes', '', 'assumptions');
  const list = add(assumed, 'dl');
  data.assumptions.forEach(({ subject, text }) => {
    add(list, 'dt', subject);
    add(list, 'dd', text);
  });
  data.remarks.forEach(({ severity, text }) => add(assumed, 'p', text, severity === 'WARNING' ? 'remark warning' : 'remark'));
}

/** @param {Element} parent @param {TextTableCells} cells */
export const cellTable = (parent, { textColumns, rows }) => table(add(parent, 'div'), textColumns, rows[0], rows.slice(1));
/** @param {string} label @param {string} currency */
export const money = (label, currency) => (currency ? `${label}, ${currency}` : label);
/** `energy` is MWh or kWh. @param {string} currency @param {string} energy */
export const priceUnit = (currency, energy) => (currency ? `${currency}/${energy}` : 'per ' + energy);
/** @param {string} currency @param {string} energy */
export const priceTitle = (currency, energy) => `Price${currency ? ',' : ''} ${priceUnit(currency, energy)}`;
