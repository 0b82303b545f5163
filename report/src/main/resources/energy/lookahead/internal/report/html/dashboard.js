
// The server holds all the state, so the page catches up after a reload by asking for it.

const REFRESH_MILLIS = 500;
const context = add(main, 'p', 'Lookahead', 'note');
const headline = add(main, 'h1');
const problem = add(main, 'p', '', 'remark');
const lead = add(main, 'section');
const pair = picker(lead, 'Battery and strategy', [], () => (drawn = ''));
const leadRow = add(lead, 'div');
const markets = section('Revenue by market', 'Settled so far, for this battery, and net of fees.');
const revenueTable = add(markets, 'div');
markets.hidden = true;
const operation = section('Operation', 'The last three days and the current plan. Times are the market’s; exports are positive.');
const planNote = add(operation, 'span', '', 'note');
const drawOperation = chart(operation, 640);
const columns = add(main, 'div', '', 'columns');
const drawProfit = chart(section('Profit by strategy', 'Settled so far, for this battery.', columns), 260);
const triggerTable = add(section('Why it planned again', 'A solve with several reasons counts under each.', columns), 'div');
const lagRow = add(section('The services', 'How far each is behind.'), 'div');
let drawn = '';

/** The points of a pair's positions in one market, those still to be delivered included. */
const held = (state, market) => steps(state.track.positionsStart, state.intervalMillis, state.track.positions[market] ?? []);

function dispatchSeries(state) {
  const { steps: past, plan } = state.track;
  const flow = key => (past.length ? steps(past[0].start, state.intervalMillis, past.map(step => state.units.factor * step[key])) : []);
  const part = (from, to) => (plan ? steps(plan.start + from * state.intervalMillis, state.intervalMillis, plan.netExportMw.slice(from, to).map(mw => state.units.factor * mw)) : []);
  const retained = plan ? plan.retained : 0;
  return [
    line('delivered', flow('deliveredMw'), { step: 'end', color: COLOURS[0], areaStyle: { opacity: 0.35 }, lineStyle: { width: 0 } }),
    line('committed', flow('committedMw'), { step: 'end', color: COLOURS[0], lineStyle: { width: 1 } }),
    line('plan, retained', part(0, retained), { step: 'end', color: COLOURS[3], lineStyle: { width: 4 }, areaStyle: { opacity: 0.45 } }),
    line('plan, still open', part(retained), { step: 'end', color: COLOURS[3], lineStyle: { type: 'dashed' } }),
  ].concat(state.track.positions.day_ahead ? [line('day-ahead position', held(state, 'day_ahead'), { step: 'end', color: INK, lineStyle: { width: 1.2, type: 'dotted' } })] : []);
}

function showOperation(state) {
  const { track, forecast, units } = state;
  const reasons = [...new Set(track.firings.flatMap(firing => firing.reasons.map(triggerName)))].sort();
  const prices = track.prices.length ? steps(track.prices[0].start, state.intervalMillis, track.prices.map(entry => entry.price)) : [];
  const expected = forecast ? steps(forecast.start, state.intervalMillis, forecast.prices) : [];
  const panels = [
    {
      title: priceTitle(state.currency),
      height: 190,
      axis: { scale: true },
      series: [line('price', prices, { step: 'end', color: INK }), line('current forecast', expected, { step: 'end', color: COLOURS[1] })].concat(state.dayAhead.length
        ? [line('day-ahead price', steps(state.dayAhead[0].start, state.intervalMillis, state.dayAhead.flatMap(day => day.prices)), { step: 'end', color: COLOURS[5] })]
        : []),
    },
    { title: `Dispatch and plan, ${units.power}`, height: 170, series: dispatchSeries(state) },
    reservesPanel(state.reserves, i => held(state, 'reserve/' + state.reserves[i])),
    {
      title: `State of charge, ${units.energy}`,
      height: 130,
      axis: { max: units.factor * track.capacityMwh, interval: (units.factor * track.capacityMwh) / 2 },
      series: [line('state of charge', track.steps.map(step => [step.start + state.intervalMillis, units.factor * step.socMwh]), { color: COLOURS[2], areaStyle: { opacity: 0.2 } })],
    },
    {
      title: 'Triggers',
      height: 110,
      axis: { type: 'category', data: reasons, position: 'right', axisLine: { show: false }, axisTick: { show: false }, axisLabel: { inside: true, interval: 0 } },
      series: [{ type: 'scatter', symbolSize: 7, color: COLOURS[6], data: track.firings.flatMap(firing => firing.reasons.map(reason => [firing.start, triggerName(reason)])) }],
    },
    choicesPanel(track.choices, state.now),
  ].filter(Boolean);
  const scale = 600 / panels.reduce((sum, panel) => sum + panel.height, 0);
  const first = track.steps.length ? track.steps[0].start : state.now;
  const last = Math.max(state.now + state.intervalMillis, expected.length ? expected[expected.length - 1][0] : 0);
  drawOperation(stack(marketClock(state.clock), panels.map(panel => ({ ...panel, height: panel.height * scale })), first, last));
  planNote.textContent = track.plan ? `horizon ${track.plan.horizon}, correction ${track.plan.correction}, solver ${track.plan.solver}` : '';
}

function showStrategies(strategies) {
  drawProfit(bars(strategies.map(row => row.name), [{ name: 'profit', data: strategies.map(row => row.profit) }]));
  table(triggerTable, 3, ['strategy', 'solves', 'reasons'], strategies.map(row => [row.name, number(row.solves), fired(row.triggers)]));
}

function showMarkets({ strategies }) {
  const names = Object.keys(strategies[0].revenue);
  markets.hidden = names.length === 0;
  table(revenueTable, 1, ['strategy', ...names, 'profit'], strategies.map(row => [row.name, ...names.map(name => number(row.revenue[name], 2)), number(row.profit, 2)]));
}

function showLead({ track, currency, now, clock, profit, units }) {
  const step = track.steps[track.steps.length - 1];
  const price = track.prices[track.prices.length - 1];
  figures(leadRow, [
    ['Profit so far', `${number(profit, 2)} ${currency}`],
    ['Level', step ? number((100 * step.socMwh) / track.capacityMwh) + '%' : '–', step && `${compact(units.factor * step.socMwh)} of ${compact(units.factor * track.capacityMwh)} ${units.energy}`],
    ['Power', step ? `${compact(units.factor * Math.abs(step.deliveredMw))} ${units.power}` : '–', step && ['charging', 'idle', 'discharging'][Math.sign(step.deliveredMw) + 1]],
    ['Last price', number(price?.price, 2), currency && currency + '/MWh'],
    ['Simulated time', marketClock(clock).label(now), clock.zone],
  ]);
}

function show(state) {
  problem.textContent = state.failure || '';
  if (!state.track) {
    headline.textContent = state.status === 'failed' ? 'The run has failed' : 'Waiting for a run';
    return;
  }
  document.title = state.title + ' – Lookahead';
  context.textContent = 'Lookahead · run ' + state.run;
  headline.textContent = `${state.title}: ${state.status}`;
  showLead(state);
  figures(lagRow, [
    ['Intervals', number(state.published) + (state.total < 0 ? '' : ' of ' + number(state.total))],
    ['Publisher lag', number(state.lag.publisherSeconds, 1) + ' s'],
    ['Controller lag', intervals(state.lag.controller)],
    ['Settlement lag', intervals(state.lag.settlement)],
  ]);
  if (pair.dataset.run !== state.run) {
    pair.dataset.run = state.run;
    pair.replaceChildren();
    state.pairs.forEach(name => add(pair, 'option', name));
  }
  // Redrawing would close a tooltip, so only news does.
  const news = JSON.stringify([state.track, state.forecast, state.strategies]);
  if (news !== drawn) {
    drawn = news;
    showOperation(state);
    showStrategies(state.strategies);
    showMarkets(state);
  }
}

async function refresh() {
  setTimeout(refresh, REFRESH_MILLIS);
  const state = await fetch('state?' + Math.max(0, pair.selectedIndex)).then(reply => reply.json()).catch(() => null);
  if (state) {
    show(state);
  } else {
    problem.textContent = 'The dashboard is not answering. This is the last that it said.';
  }
}

refresh();
