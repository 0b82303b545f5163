// An investment: the verdict, what it assumes, each year's cash and health, and what would change the NPV.
import { across, add, cellTable, chart, COLOURS, compact, figures, GREY, INK, LEGEND, line, main, money, NARROW, number, opening, pageData, picker, priceUnit, required, section,
  table, upward } from './page.js';

/** @type {InvestmentReportData} */
const data = pageData();
const earnings = data.forAHousehold ? 'saving' : 'revenue';
const npvTitle = money('NPV', data.currency);

/** @param {InvestmentReportPairView} pair @returns {ChartOption} */
function cashOption({ years }) {
  /** @param {string} name @param {string} color @param {(year: LifeYear) => number} amount */
  const bar = (name, color, amount) => ({ name, color, type: 'bar', stack: 'cash', data: years.map(year => amount(year) || null) });
  let sum = 0;
  /** @type {Point[]} */
  const running = years.map(year => {
    sum += year.revenue - year.opex - year.capex;
    return [year.number, sum];
  });
  return {
    legend: LEGEND,
    xAxis: across('year', { type: 'category', data: years.map(year => year.number), axisLine: { onZero: false } }),
    yAxis: upward({ name: data.currency }),
    series: [
      bar(earnings, COLOURS[2], year => year.revenue),
      bar('opex', COLOURS[1], year => -year.opex),
      bar('capex', COLOURS[3], year => -year.capex),
      line('running sum', running, { color: INK }),
    ],
  };
}

/** @param {InvestmentReportPairView} pair @returns {ChartOption} */
function healthOption({ years, endHealth }) {
  /** @type {Point[]} */
  const health = years.flatMap(year => {
    const end = Math.max(0, year.number - 1 + year.share);
    return year.renewedHealth > year.health ? [[end, 100 * year.health], [end, 100 * year.renewedHealth]] : [[end, 100 * year.health]];
  });
  const length = required(health.at(-1))[0];
  return {
    legend: LEGEND,
    xAxis: across('year', { max: Math.ceil(length), minInterval: 1 }),
    yAxis: upward({ name: '% of the new capacity', scale: true, max: 100 }),
    series: [
      line('health', health, { showSymbol: true }),
      ...(endHealth == null ? [] : [line('end of life', [[0, 100 * endHealth], [length, 100 * endHealth]], { color: GREY, lineStyle: { type: 'dashed' } })]),
    ],
  };
}

/** Each bar goes from the NPV as it is to the NPV with one assumption changed. @param {InvestmentReportPairView} pair @returns {ChartOption} */
function swingOption({ npv, sensitivities }) {
  const swings = [...sensitivities.swings].sort((a, b) => Math.abs(b.npvAtHigher - b.npvAtLower) - Math.abs(a.npvAtHigher - a.npvAtLower));
  /** @param {string} name @param {string} color @param {(swing: SensitivitiesSwing) => [string, number]} side */
  const bar = (name, color, side) => ({
    name,
    color,
    type: 'bar',
    barGap: '-100%',
    barMaxWidth: 26,
    data: swings.map(side).map(([setting, value]) => ({ value: value - npv, label: { show: true, position: value < npv ? 'left' : 'right', formatter: setting } })),
  });
  return {
    legend: LEGEND,
    grid: { left: 10, right: 20, top: 34, bottom: 30, containLabel: true },
    xAxis: across(money('change of the NPV', data.currency), { boundaryGap: ['15%', '15%'], splitNumber: NARROW ? 2 : 4, axisLabel: { formatter: compact, hideOverlap: true } }),
    yAxis: { type: 'category', inverse: true, data: swings.map(swing => swing.subject), axisLine: { onZero: false }, axisTick: { show: false } },
    series: [bar('set lower', COLOURS[0], swing => [swing.lower, swing.npvAtLower]), bar('set higher', COLOURS[1], swing => [swing.higher, swing.npvAtHigher])],
  };
}

/** @param {InvestmentReportPairView} pair @returns {ChartOption} */
function priceYearOption({ sensitivities: { priceYears } }) {
  return {
    xAxis: across('price year', { type: 'category', data: priceYears.map(year => year.name), axisLine: { onZero: false } }),
    yAxis: upward({ name: npvTitle }),
    series: [{ name: 'NPV', type: 'bar', barMaxWidth: 48, data: priceYears.map(year => year.npv) }],
  };
}

/** @param {InvestmentReportPairView} pair @returns {ChartOption} */
function wearOption({ wear, npv, years, estimatedWear, runWear }) {
  // The curves fall steeply at high costs, which would flatten the part around the peak.
  const lowest = npv - Math.max(Math.abs(years[1].revenue), ...runWear.map(point => 1.5 * (npv - point.npv)));
  /** @param {{ wear: WearCost, npv: number }} point @returns {Point} */
  const placed = point => [+(point.wear.firstPerMwh / data.price.factor).toPrecision(4), point.npv];
  /** @param {string} name @param {boolean} rising */
  const curve = (name, rising) => line(name, estimatedWear.filter(point => (point.wear.risePerYear !== 0) === rising && point.npv >= lowest).map(placed));
  return {
    legend: LEGEND,
    xAxis: across('wear cost in year 1, ' + priceUnit(data.currency, data.price.energy), { axisLine: { onZero: false } }),
    yAxis: upward({ name: npvTitle, scale: true }),
    series: [
      curve('steady', false),
      curve('rising', true),
      { name: 'run in full', type: 'scatter', color: INK, symbolSize: 7, z: 5, data: runWear.map(placed) },
      { name: 'best', type: 'scatter', color: COLOURS[2], symbolSize: 16, z: 4, data: [placed({ wear, npv })] },
    ].filter(series => series.data.length),
  };
}

function show() {
  const pair = data.pairs[chosen.selectedIndex];
  const { swings, priceYears } = pair.sensitivities;
  if (ownFigures) figures(ownFigures, pair.figures);
  drawCash(cashOption(pair));
  drawHealth(healthOption(pair));
  drawSwings(swingOption(pair));
  table(swingTable, 2, ['assumption', 'set to', 'NPV'],
    swings.flatMap(swing => [[swing.subject, swing.lower, number(swing.npvAtLower)], [swing.subject, swing.higher, number(swing.npvAtHigher)]]));
  if (drawPriceYears) {
    drawPriceYears(priceYearOption(pair));
    table(priceYearTable, 1, ['price year', `first year's ${earnings}`, 'NPV'], priceYears.map(year => [year.name, number(year.firstRevenue), number(year.npv)]));
  }
  wear.hidden = !pair.runWear.length;
  if (!wear.hidden) {
    drawWear ??= chart(wear, 360);
    drawWear(wearOption(pair));
  }
  table(yearTable, pair.yearTable.textColumns, pair.yearTable.rows[0], pair.yearTable.rows.slice(1));
}

opening(data, data.pairs[0].figures);
const several = data.pairs.length > 1;
if (several) cellTable(section('All choices', 'The highest NPV comes first. Each battery stands by itself.', 'choices'), data.table);
const chosen = several ? picker(add(main, 'div', '', 'chooser'), 'Show', data.pairs.map(pair => pair.name), show) : { selectedIndex: 0 };
const ownFigures = several && add(add(main, 'section'), 'div');
const overTheYears = add(main, 'div', '', 'columns');
const cash = section('Cash flow', 'Nothing here is discounted. The battery has paid for itself where the running sum crosses zero.', 'cash', overTheYears);
const health = section('Health', 'The capacity that is left. Each year is run at its mean health.', 'health', overTheYears);
const doubts = add(main, 'div', '', 'columns');
const swings = section('What moves the NPV', 'One assumption changes at a time, and the wear cost stays. The effect of fade is interpolated between runs.', 'swings', doubts);
const manyPriceYears = data.pairs[0].sensitivities.priceYears.length > 1;
const priceYears = section('The spread over the price years', manyPriceYears
  ? 'The NPV if every year of the life had the prices of one year, interpolated between runs. Past prices are no forecast, and the future may lie outside this range.'
  : 'This life repeats one year of prices, so it shows no spread. One year is one sample, and past prices are no forecast. Add more years before you decide.', 'price-years',
  doubts);
const wear = section('Which wear cost earns most',
  'A higher wear cost gives up thin spreads, and saves capacity for later years. A rising cost grows at the discount rate. The lines are interpolated between runs.', 'wear');
const yearTable = add(section('Year by year', 'The health is that at the end of the year, before any renewal. years.csv has every digit.', 'years'), 'div');
const drawCash = chart(cash, 340);
const drawHealth = chart(health, 340);
const drawSwings = chart(swings, 250);
const swingTable = add(swings, 'div');
const drawPriceYears = manyPriceYears ? chart(priceYears, 250) : undefined;
const priceYearTable = add(priceYears, 'div');
/** A chart takes its width from its section, so this one is made only once the section shows. @type {Draw | undefined} */
let drawWear;
show();
