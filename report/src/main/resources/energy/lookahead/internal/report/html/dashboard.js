// The server holds all the state, so the page catches up after a reload by asking for it. The address holds the chosen pair.
import { add, bars, chart, COLOURS, compact, figures, fired, INK, intervals, line, main, number, picker, section, table, triggerName } from './page.js';
import { choicesPanel, marketClock, pricePanel, reservesPanel, sitePanel, stack, steps, timeTooltip, trace } from './time.js';

const RETRY_MILLIS = 500;
/** The server answers twice a second. One that is silent for this long is frozen or cut off. */
const PATIENCE_MILLIS = 5000;
const PAGE_NAME = Math.random().toString(36).slice(2);

const context = add(main, 'p', 'Lookahead', 'note');
const headline = add(main, 'h1');
const problem = add(main, 'p', '', 'remark');
const lead = add(main, 'section');
const pair = picker(lead, 'Battery and strategy', [], () => {
  history.replaceState(null, '', '#' + new URLSearchParams({ pair: pairNames[pair.selectedIndex] }));
  show();
});
const leadRow = add(lead, 'div');
const details = add(main, 'div');
const inputs = section('Inputs', 'An age is the real time since the input’s last row came.', 'inputs', details);
const inputsTable = add(inputs, 'div');
const waitingNote = add(inputs, 'p', '', 'note');
const waitingTable = add(inputs, 'div');
const operation = section('Operation', 'The last three days and the current plan. Times are the market’s; exports are positive.', 'operation', details);
const planNote = add(operation, 'span', '', 'note');
const drawOperation = chart(operation, 640);
const parts = section('Revenues and costs', 'Settled so far, for this battery. Revenues are net of fees, and each row adds up to its profit.', 'parts', details);
const partsTable = add(parts, 'div');
const columns = add(details, 'div', '', 'columns');
const drawProfit = chart(section('Profit by strategy', 'Settled so far, for this battery.', '', columns), 260);
const triggerTable = add(section('Why it planned again', 'A solve with several reasons counts under each.', '', columns), 'div');
const lagRow = add(section('The services', 'How far each is behind.', '', details), 'div');

/** The server's last answer: the state of one pair, or of all pairs if the server was closing. @type {LiveState[]} */
let states = [{ status: 'waiting' }];
let answeredAt = new Date();
let answering = true;
/** @type {string[]} */
let pairNames = [];
let drawn = '';
/** @type {DrawnStack | undefined} */
let drawnStack;
timeTooltip(operation, () => drawnStack);

/** Rows of consecutive intervals. @template {{start: number}} Row @param {LiveRunView} state @param {Row[]} rows @param {(row: Row) => number} value */
const column = (state, rows, value) => steps(rows[0]?.start, state.intervalMillis, rows.map(value));

/** A pair's positions in one market, those still to be delivered included. @param {LiveRunView} state @param {string} market */
const held = (state, market) => steps(state.track.positionsStart, state.intervalMillis, state.track.positions[market] ?? []);

/** @param {LiveRunView} state */
function priceSeries(state) {
  const { factor } = state.units.price;
  /** @param {keyof PairTrackPrice} key */
  const past = key => column(state, state.track.prices, entry => entry[key] / factor);
  const forecast = state.retail ? state.importForecast : state.forecast;
  return [
    state.retail ? trace('import price', past('buy'), { color: INK }) : trace('price', past('price'), { color: INK }),
    state.retail && trace('export price', past('sell'), { color: COLOURS[5] }),
    trace('current forecast', steps(forecast?.start ?? 0, state.intervalMillis, forecast?.prices.map(price => price / factor) ?? []), { color: COLOURS[1] }),
    state.dayAhead.length > 0 && trace('day-ahead price', steps(state.dayAhead[0].start, state.intervalMillis, state.dayAhead.flatMap(day => day.prices)), { color: COLOURS[5] }),
  ].filter(Boolean);
}

/** @param {LiveRunView} state */
function dispatchSeries(state) {
  const { start, netExportMw, retained } = state.track.plan ?? { start: 0, netExportMw: [], retained: 0 };
  /** @param {keyof PairTrackStep} key */
  const flow = key => column(state, state.track.steps, step => state.units.factor * step[key]);
  /** @param {number} from @param {number} [to] */
  const part = (from, to) => steps(start + from * state.intervalMillis, state.intervalMillis, netExportMw.slice(from, to).map(mw => state.units.factor * mw));
  return [
    trace('delivered', flow('deliveredMw'), { color: COLOURS[0], areaStyle: { opacity: 0.35 }, lineStyle: { width: 0 } }),
    trace('committed', flow('committedMw'), { color: COLOURS[0], lineStyle: { width: 1 } }),
    trace('plan, retained', part(0, retained), { color: COLOURS[3], lineStyle: { width: 4 }, areaStyle: { opacity: 0.45 } }),
    trace('plan, still open', part(retained), { color: COLOURS[3], lineStyle: { type: 'dashed' } }),
    state.track.positions.day_ahead && trace('day-ahead position', held(state, 'day_ahead'), { color: INK, lineStyle: { width: 1.2, type: 'dotted' } }),
  ].filter(Boolean);
}

/** @param {LiveRunView} state */
function levelPanel({ track, units, intervalMillis }) {
  /** @type {Point[]} */
  const points = track.steps.map(step => [step.start + intervalMillis, units.factor * step.socMwh]);
  /** @type {Point[]} */
  const readings = track.measured.map(level => [level.time, units.factor * level.socMwh]);
  const capacity = units.factor * track.capacityMwh;
  return {
    title: `State of charge, ${units.energy}`,
    unit: units.energy,
    height: 130,
    axis: { max: capacity, interval: capacity / 2, axisLabel: { formatter: compact } },
    series: [
      line(readings.length > 0 ? 'planned level' : 'state of charge', points, {
        color: COLOURS[2],
        areaStyle: { opacity: 0.2 },
        at: time => points.find(point => point[0] === time)?.[1],
      }),
      readings.length > 0
      && line('measured level', readings, {
        color: INK,
        showSymbol: true,
        symbolSize: 4,
        lineStyle: { width: 1, type: 'dotted' },
        at: time => readings.find(point => point[0] === time)?.[1],
      }),
    ].filter(Boolean),
  };
}

/** @param {PairTrackView} track @returns {Panel} */
function triggersPanel({ firings }) {
  const reasons = [...new Set(firings.flatMap(firing => firing.reasons.map(triggerName)))].sort();
  return {
    title: 'Triggers',
    height: 110,
    axis: { type: 'category', data: reasons, position: 'right', axisLine: { show: false }, axisTick: { show: false }, axisLabel: { inside: true, interval: 0 } },
    series: [{
      name: 'planned for',
      type: 'scatter',
      symbolSize: 7,
      color: COLOURS[6],
      data: firings.flatMap(firing => firing.reasons.map(reason => [firing.start, triggerName(reason)])),
      at: time => firings.find(firing => firing.start === time)?.reasons.map(triggerName).join(', '),
    }],
  };
}

/** @param {LiveRunView} state */
function showOperation(state) {
  const { track, units } = state;
  /** @param {keyof PairTrackSiteStep} key */
  const site = key => column(state, track.site, step => units.factor * step[key]);
  const prices = priceSeries(state);
  const panels = [
    { ...pricePanel(state.currency, units.price), height: 190, axis: { scale: true }, series: prices },
    state.site && sitePanel(units.power, site('generationMw'), site('loadMw'), site('gridMw')),
    { title: `Dispatch and plan, ${units.power}`, unit: units.power, height: 170, series: dispatchSeries(state) },
    reservesPanel(state.reserves, i => held(state, 'reserve/' + state.reserves[i])),
    levelPanel(state),
    triggersPanel(track),
    choicesPanel(track.choices, state.now),
  ].filter(Boolean).map(panel => ({ ...panel, height: 0.85 * panel.height }));
  const forecastEnd = prices.find(series => series.name === 'current forecast')?.data.at(-1)?.[0] ?? 0;
  const [clock, from, to] = [marketClock(state.clock), track.steps[0]?.start ?? state.now, Math.max(state.now + state.intervalMillis, forecastEnd)];
  drawnStack = { clock, panels, from, to, stepMillis: state.intervalMillis };
  drawOperation(stack(clock, panels, from, to), panels.reduce((sum, panel) => sum + panel.height, 40));
  planNote.textContent = track.plan ? `horizon ${track.plan.horizon}, correction ${track.plan.correction}, solver ${track.plan.solver}` : '';
}

/** @param {LiveRunView} state */
function showStrategies({ strategies, site }) {
  const names = Object.keys(strategies[0].parts);
  table(partsTable, 1, ['strategy', ...names.map(name => (site && name === 'revenue' ? 'saving' : name)), 'profit', ...(site ? ['bill'] : [])],
    strategies.map(row => [row.name, ...[...names.map(name => row.parts[name]), row.profit, ...(site ? [row.bill] : [])].map(value => number(value, 2))]));
  drawProfit(bars(strategies.map(row => row.name), [{ name: 'profit', data: strategies.map(row => row.profit) }]));
  table(triggerTable, 3, ['strategy', 'solves', 'reasons'], strategies.map(row => [row.name, number(row.solves), fired(row.triggers)]));
}

/** @param {LiveRunView} state */
function showLead({ track, currency, now, clock, totals, units, retail, site }) {
  const [step, price, metered, reading] = [track.steps.at(-1), track.prices.at(-1), track.site.at(-1), track.measured.at(-1)];
  /** @param {MaybeNumber} mw */
  const power = mw => (mw == null ? '–' : `${compact(units.factor * Math.abs(mw))} ${units.power}`);
  const { unit, digits } = pricePanel(currency, units.price);
  figures(leadRow, [
    ['Profit so far', `${number(totals.profit, 2)} ${currency}`],
    site && ['Bill so far', `${number(totals.bill, 2)} ${currency}`, number(totals.billWithoutBattery, 2) + ' with no battery'],
    site && ['Load', power(metered?.loadMw), metered && power(metered.generationMw) + ' generated'],
    [reading ? 'Planned level' : 'Level', step ? number((100 * step.socMwh) / track.capacityMwh) + '%' : '–',
      step && `${compact(units.factor * step.socMwh)} of ${compact(units.factor * track.capacityMwh)} ${units.energy}`],
    reading
    && ['Measured level', number((100 * reading.socMwh) / track.capacityMwh) + '%',
      `${compact(units.factor * reading.socMwh)} ${units.energy} at ${marketClock(clock).label(reading.time)}`],
    ['Power', power(step?.deliveredMw), step && ['charging', 'idle', 'discharging'][Math.sign(step.deliveredMw) + 1]],
    [retail ? 'Last import price' : 'Last price', number(price && (retail ? price.buy : price.price) / units.price.factor, digits), unit],
    ['Simulated time', marketClock(clock).label(now), clock.zone],
  ].filter(Boolean));
}

/** @param {MaybeNumber} seconds */
function age(seconds) {
  if (seconds == null) return 'nothing yet';
  return seconds < 120 ? `${number(seconds)} s` : seconds < 7200 ? `${number(seconds / 60)} min` : `${number(seconds / 3600, 1)} h`;
}

/** @param {LiveRunView} state */
function showInputs({ live, clock }) {
  inputs.style.display = live ? '' : 'none';
  if (!live) return;
  table(inputsTable, 2, ['input', 'state', 'age', 'rows left out'],
    live.inputs.map(input => [input.name, input.silent ? 'silent' : 'in time', age(input.ageSeconds), number(input.leftOut)]));
  waitingNote.textContent = live.waitingRows === 0 ? 'No row waits for a price.' : `Rows that wait for a price or a reading: ${number(live.waitingRows)}. The oldest come first.`;
  waitingTable.style.display = live.waitingRows === 0 ? 'none' : '';
  table(waitingTable, 2, ['interval', 'state'],
    live.waiting.map(row => [marketClock(clock).label(row.start), row.standIns.length === 0 ? 'not booked yet' : 'booked on a stand-in for ' + row.standIns.join(', ')]));
}

/** @param {LiveRunView} state */
function showPair(state) {
  showLead(state);
  showInputs(state);
  figures(lagRow, [
    ['Intervals', number(state.published) + (state.total < 0 ? '' : ' of ' + number(state.total))],
    ['Publisher lag', number(state.lag.publisherSeconds, 1) + ' s'],
    ['Controller lag', intervals(state.lag.controller)],
    ['Settlement lag', intervals(state.lag.settlement)],
  ]);
  const news = JSON.stringify([state.run, state.pair, state.track, state.forecast, state.importForecast, state.strategies]);
  if (news !== drawn) {
    drawn = news;
    showOperation(state);
    showStrategies(state);
  }
}

/** Only a run that was seen to end or fail keeps its status once the server is silent. @param {LiveState} state @param {boolean} hasFigures */
function showStatus({ status, run, title, failure, standstill, live }, hasFigures) {
  const over = status === 'ended' || status === 'failed';
  const shown = !answering && !over ? 'no contact' : standstill ? 'stalled' : status;
  document.title = title ? `${title}: ${shown} – Lookahead` : 'Lookahead';
  context.textContent = run ? 'Lookahead · run ' + run : 'Lookahead';
  const waiting = run ? 'Waiting for the run’s first interval' : 'Waiting for a run';
  headline.textContent = title ? `${title}: ${shown}` : { failed: 'The run has failed', waiting }[shown] ?? 'No contact';
  const silence = pairNames.length === 0
    ? ''
    : !hasFigures
    ? `This page has no figures for ${pairNames[pair.selectedIndex]}.`
    : over
    ? 'These are the run’s final figures.'
    : `These figures are from ${answeredAt.toLocaleTimeString('en-GB')}, and the run may have moved on.`;
  const silent = over ? [] : live?.inputs.filter(input => input.silent).map(input => `The input ${input.name} is silent.`) ?? [];
  problem.textContent = [failure, ...silent, answering ? standstill : 'The dashboard is not answering. ' + silence].filter(Boolean).join('\n');
}

/** @param {string[]} names */
function listPairs(names) {
  if (JSON.stringify(names) === JSON.stringify(pairNames)) return;
  pairNames = names;
  pair.replaceChildren();
  names.forEach(name => add(pair, 'option', name));
  pair.selectedIndex = Math.max(0, names.indexOf(new URLSearchParams(location.hash.slice(1)).get('pair') ?? ''));
}

/** Figures show only under the name of their own pair. The others keep their place, so that the page does not jump. */
function show() {
  const state = states.find(each => each.pair === pair.selectedIndex);
  showStatus(states[0], Boolean(state));
  leadRow.style.visibility = details.style.visibility = state ? '' : 'hidden';
  if (state?.pair !== undefined) showPair(state);
}

/** The server sets the pace by holding each answer back, since a hidden tab's timers may wait for a minute. */
async function follow() {
  const asked = Date.now();
  /** @type {LiveState[]} */
  const answer = await fetch(`updates?pair=${Math.max(0, pair.selectedIndex)}&page=${PAGE_NAME}`, { signal: AbortSignal.timeout(PATIENCE_MILLIS) })
    .then(reply => reply.json()).catch(() => []);
  answering = answer.length > 0;
  if (answering) {
    [states, answeredAt] = [answer, new Date()];
    listPairs(states[0].pairs ?? []);
  }
  if (answering || Date.now() - asked > RETRY_MILLIS) follow();
  else setTimeout(follow, RETRY_MILLIS);
  show();
}

show();
follow();
